package io.kcenter.core.internal.query;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Reach;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** Gives each live point to the nearest of some places, whole nodes at a time where it can. */
public final class Clusters<P> {
  /** Candidates are measured in so many runs; only a run with a near one is measured again. */
  private static final int RUNS = 8;

  /** Told which place's cluster each part of the net is in. */
  public interface Parts {
    void node(int node, int cluster);

    void point(int slot, int cluster);
  }

  private record Branch(int node, Candidates above) {}

  private final Net<P> net;
  private final List<P> places;
  private final Targets<P> targets;
  private final Candidates ties = new Candidates();
  private final double[] nearestOfRun = new double[RUNS];

  private Clusters(Net<P> net, List<P> places) {
    this.net = net;
    this.places = places;
    targets = net.space().targets();
    places.forEach(targets::addPoint);
  }

  /** Divides a net that is not empty among at least one place. */
  public static <P> void divide(Net<P> net, List<P> places, Parts parts) {
    new Clusters<>(net, places).divide(parts);
  }

  /** Told of one point's cluster. */
  public interface Members {
    void point(int slot, int cluster);
  }

  /** The same, point by point. */
  public static <P> void forEachPoint(Net<P> net, List<P> places, Members members) {
    Nodes<P> nodes = net.nodes();
    divide(
        net,
        places,
        new Parts() {
          @Override
          public void node(int node, int cluster) {
            for (int member : nodes.members(node)) {
              if (nodes.isOpen(node)) {
                node(member, cluster);
              } else {
                members.point(member, cluster);
              }
            }
          }

          @Override
          public void point(int slot, int cluster) {
            members.point(slot, cluster);
          }
        });
  }

  /** Sums the demands of each cluster's points within a radius of its place. */
  public static <P> double[] demands(Net<P> net, List<P> places, double radius) {
    Space<P> centers = net.space().holding(places);
    Reach reach = new Reach(centers.unit(), radius);
    List<Sum> sums = Stream.generate(Sum::new).limit(places.size()).toList();
    forEachPoint(
        net,
        places,
        (slot, cluster) -> {
          if (reach.holds(centers, cluster, net.space(), slot)) {
            sums.get(cluster).add(net.demand(slot));
          }
        });
    return sums.stream().mapToDouble(Sum::value).toArray();
  }

  /** Counts the ids of each cluster. */
  public static <P> long[] sizes(Net<P> net, List<P> places) {
    long[] sizes = new long[places.size()];
    divide(
        net,
        places,
        new Parts() {
          @Override
          public void node(int node, int cluster) {
            sizes[cluster] += net.nodes().count(node);
          }

          @Override
          public void point(int slot, int cluster) {
            sizes[cluster]++;
          }
        });
    return sizes;
  }

  private void divide(Parts parts) {
    Nodes<P> nodes = net.nodes();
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
        parts.node(node, rivals.targets[0]);
      } else if (nodes.radius(node) == 0) {
        parts.node(node, nearest(nodes.last(node), rivals));
      } else {
        for (int member : nodes.members(node)) {
          if (nodes.isOpen(node)) {
            stack.push(new Branch(member, rivals));
          } else {
            parts.point(member, nearest(member, rivals));
          }
        }
      }
    }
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
