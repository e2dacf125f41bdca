package io.kcenter.core.internal.local;

import io.kcenter.core.Furthest;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.query.FurthestNeighbour;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;

/** Checks centers found on a working set against the whole net. */
final class RadiusCheck {
  private static final double ACCURACY = 0.002;

  private RadiusCheck() {}

  /**
   * Returns the centers' inner radius, slightly rounded up, and adds to the working set a few live
   * points, far from each other, that lie beyond its limit.
   */
  static <P> double radius(Net<P> net, int[] centers, Neighbourhoods points) {
    Targets<P> targets = net.space().targets();
    Arrays.stream(centers).forEach(center -> targets.add(net.space(), center));
    Frontier<P> frontier = new Frontier<>(net, targets);
    frontier.search(ACCURACY);
    double radius = frontier.cover();
    for (int added = 0; added < centers.length && frontier.distance() > points.limit(); added++) {
      points.add(frontier.furthest());
      targets.add(net.space(), frontier.furthest());
      frontier.search(ACCURACY);
    }
    points.work += frontier.cost();
    return radius;
  }

  /** Returns the centers' radius in the metric's unit, within a factor 1 + epsilon. */
  static <P> Furthest<P> furthest(Net<P> net, int[] centers, double epsilon) {
    return FurthestNeighbour.find(
        net, Arrays.stream(centers).mapToObj(net::point).toList(), epsilon);
  }
}
