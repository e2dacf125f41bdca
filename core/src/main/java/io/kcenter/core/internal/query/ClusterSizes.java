package io.kcenter.core.internal.query;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Targets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Counts the ids nearest to each of some places. */
public final class ClusterSizes {
  @SuppressWarnings("ArrayRecordComponent")
  private record Visit(int node, int[] candidates) {}

  private ClusterSizes() {}

  /** Counts in a net that is not empty, for at least one place. */
  public static <P> long[] count(Net<P> net, List<P> places) {
    Targets<P> targets = net.space().metricTargets();
    places.forEach(targets::addPoint);
    Nodes nodes = net.nodes();
    int[] counts = nodes.counts(net.root());
    long[] sizes = new long[places.size()];
    double[] distances = new double[places.size()];
    Deque<Visit> stack = new ArrayDeque<>();
    stack.push(new Visit(net.root(), IntStream.range(0, places.size()).toArray()));
    while (!stack.isEmpty()) {
      Visit visit = stack.pop();
      int nearest = visit.candidates()[0];
      for (int target : visit.candidates()) {
        distances[target] = targets.distance(visit.node(), target);
        nearest = distances[target] < distances[nearest] ? target : nearest;
      }
      sizes[nearest] += counts[visit.node()];
      int child = nodes.unlessTwin(nodes.first(visit.node()));
      if (child == NONE) {
        continue;
      }
      double bound =
          (distances[nearest] + 2 * targets.fromInner(nodes.radius(visit.node()))) * Scales.OUTWARD;
      int[] rivals =
          Arrays.stream(visit.candidates()).filter(target -> distances[target] <= bound).toArray();
      for (; child != NONE && rivals.length > 1; child = nodes.unlessTwin(nodes.next(child))) {
        sizes[nearest] -= counts[child];
        stack.push(new Visit(child, rivals));
      }
    }
    return sizes;
  }
}
