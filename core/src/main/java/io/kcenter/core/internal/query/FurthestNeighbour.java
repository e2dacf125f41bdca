package io.kcenter.core.internal.query;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Targets;
import java.util.List;

/**
 * The answer to one furthest-neighbour query, in the metric's own unit.
 *
 * @param slot the live point found
 * @param distance from it to the nearest of the places
 * @param radius no live point is further from them
 */
public record FurthestNeighbour(int slot, double distance, double radius) {

  /** Searches a net that is not empty, from at least one place. */
  public static <P> FurthestNeighbour find(Net<P> net, List<P> places, double epsilon) {
    // Chords cannot prove what is finer than their own rounding; the metric itself can.
    FurthestNeighbour quick =
        epsilon == 0 ? null : find(net, net.space().targets(), places, epsilon);
    return quick != null && quick.radius() <= (1 + epsilon) * quick.distance()
        ? quick
        : find(net, net.space().metricTargets(), places, epsilon);
  }

  private static <P> FurthestNeighbour find(
      Net<P> net, Targets<P> targets, List<P> places, double epsilon) {
    places.forEach(targets::addPoint);
    Frontier<P> frontier = new Frontier<>(net, targets);
    frontier.search(epsilon);
    int slot = frontier.furthest() == NONE ? net.firstSlot() : frontier.furthest();
    P point = net.point(slot);
    double distance = Double.POSITIVE_INFINITY;
    for (P place : places) {
      distance = Math.min(distance, net.metric().distance(point, place));
    }
    double radius = targets.unit().upper(frontier.cover());
    return new FurthestNeighbour(slot, distance, Math.max(distance, radius));
  }
}
