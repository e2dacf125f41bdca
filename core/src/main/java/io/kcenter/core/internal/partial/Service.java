package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Clusters;
import io.kcenter.core.internal.space.Reach;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Unit;
import java.util.Arrays;
import java.util.List;

/**
 * How far each live point is from the nearest of some centers. Its answers are exact. Arrays are by
 * the tree's positions.
 */
final class Service<P> {
  private final BallTree<P> tree;
  private final Space<P> centers;
  private final int[] nearest;

  /** Inner distances; infinite without centers. */
  private final double[] distances;

  Service(Net<P> net, BallTree<P> tree, List<P> places) {
    this.tree = tree;
    centers = net.space().holding(places);
    nearest = new int[tree.size()];
    distances = new double[tree.size()];
    if (places.isEmpty()) {
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      return;
    }
    Clusters.forEachPoint(
        net,
        places,
        (slot, center) -> {
          nearest[tree.positionOf(slot)] = center;
          distances[tree.positionOf(slot)] = centers.distance(center, net.space(), slot);
        });
  }

  boolean serves(int position, Reach reach) {
    return reach.holds(distances[position], centers, nearest[position], tree.space, position);
  }

  /** Returns the distance in the metric's unit. */
  double distance(int position) {
    return Double.isInfinite(distances[position])
        ? distances[position]
        : centers.metricDistance(nearest[position], tree.space, position);
  }

  /**
   * Returns the demands of the points that are served, or of those that are not, and 0 for the
   * others.
   */
  double[] only(boolean served, double[] demands, Reach reach) {
    double[] kept = new double[demands.length];
    for (int position = 0; position < kept.length; position++) {
      kept[position] = serves(position, reach) == served ? demands[position] : 0;
    }
    return kept;
  }

  /** Returns the least radius that leaves at most some demand outside. There must be a center. */
  double radiusMissing(double allowed, double[] demands) {
    double inner = Selection.leastWithAtMostAbove(distances, demands, allowed);
    Unit unit = tree.space.unit();
    double radius = 0;
    for (int position = 0; position < distances.length; position++) {
      if (distances[position] <= inner
          && unit.tie(distances[position]) >= inner
          && demands[position] > 0) {
        radius = Math.max(radius, distance(position));
      }
    }
    return radius;
  }
}
