package io.kcenter.core.internal.query;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Counts the ids nearest to each of some places. */
public final class ClusterSizes<P> {
  /** Candidates are measured in so many runs; only a run with a near one is measured again. */
  private static final int RUNS = 8;

  private record Branch(int node, Candidates above) {}

  private final Net<P> net;
  private final List<P> places;
  private final Targets<P> targets;
  private final Candidates ties = new Candidates();
  private final double[] nearestOfRun = new double[RUNS];

  private ClusterSizes(Net<P> net, List<P> places) {
    this.net = net;
    this.places = places;
    targets = net.space().targets();
    places.forEach(targets::addPoint);
  }

  /** Counts in a net that is not empty, for at least one place. */
  public static <P> long[] count(Net<P> net, List<P> places) {
    return new ClusterSizes<>(net, places).count();
  }

  private long[] count() {
    Nodes<P> nodes = net.nodes();
    long[] sizes = new long[places.size()];
    Deque<Branch> stack = new ArrayDeque<>();
    stack.push(new Branch(Nodes.ROOT, Candidates.all(places.size())));
    while (!stack.isEmpty()) {
      Branch branch = stack.pop();
      int node = branch.node();
      if (nodes.size(node) == 0) {
        continue;
      }
      Candidates rivals = new Candidates();
      selectRivals(nodes.places(), node, nodes.radius(node), branch.above(), rivals);
      if (rivals.size == 1) {
        sizes[rivals.targets[0]] += nodes.count(node);
      } else if (nodes.radius(node) == 0) {
        sizes[nearest(nodes.last(node), rivals)] += nodes.size(node);
      } else {
        for (int member : nodes.members(node)) {
          if (nodes.isOpen(node)) {
            stack.push(new Branch(member, rivals));
          } else {
            sizes[nearest(member, rivals)]++;
          }
        }
      }
    }
    return sizes;
  }

  /** Selects the candidates that can be nearest to a point within a radius of a place. */
  private void selectRivals(
      Space<P> space, int row, double radius, Candidates from, Candidates to) {
    int length = (from.size + RUNS - 1) / RUNS;
    double nearest = Double.POSITIVE_INFINITY;
    for (int run = 0, at = 0; at < from.size; run++, at += length) {
      nearestOfRun[run] =
          targets.nearest(space, row, from.targets, at, Math.min(at + length, from.size));
      nearest = Math.min(nearest, nearestOfRun[run]);
    }
    double range = targets.unit().tie(Scales.sum(nearest, 2 * radius));
    for (int run = 0, at = 0; at < from.size; run++, at += length) {
      if (nearestOfRun[run] > range) {
        continue;
      }
      if (length == 1) {
        to.add(from.targets[at]);
      } else {
        to.select(from, at, Math.min(at + length, from.size), targets, space, row, range);
      }
    }
  }

  /** The metric itself decides a near tie, and the earlier place wins an exact one. */
  private int nearest(int slot, Candidates rivals) {
    ties.size = 0;
    selectRivals(net.space(), slot, 0, rivals, ties);
    return ties.size == 1
        ? ties.targets[0]
        : NearestPlace.byMetric(net.metric(), net.point(slot), places, ties.targets, ties.size);
  }
}
