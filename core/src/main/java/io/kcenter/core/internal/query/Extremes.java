package io.kcenter.core.internal.query;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The ids furthest from some places, exactly.
 *
 * @param beyond those further away than the radius, furthest first
 * @param radius the distance of the first id that did not fit among them
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
public record Extremes(int[] beyond, double radius) {

  private record Far(int slot, double distance, String id) {}

  private static final Comparator<Far> FURTHEST_FIRST =
      Comparator.comparingDouble((Far found) -> -found.distance()).thenComparing(Far::id);

  /** Finds the smallest radius around the centers that leaves at most this many ids outside. */
  public static <P> Extremes of(Net<P> net, int[] centers, int most) {
    Targets<P> targets = net.space().metricTargets();
    Arrays.stream(centers).forEach(center -> targets.add(net.space(), center));
    Queue<Far> furthest = new PriorityQueue<>(FURTHEST_FIRST.reversed());
    Frontier<P> frontier = new Frontier<>(net, targets);
    frontier.walk(
        0,
        (slot, distance) -> {
          for (int twin : twins(net, slot, most + 1L)) {
            furthest.add(new Far(twin, distance, net.id(twin)));
          }
          while (furthest.size() - 1 > most) {
            furthest.remove();
          }
          if (furthest.size() > most) {
            frontier.raise(furthest.element().distance());
          }
          return true;
        });
    double radius = furthest.size() > most ? furthest.element().distance() : 0;
    return new Extremes(
        furthest.stream()
            .filter(found -> found.distance() > radius)
            .sorted(FURTHEST_FIRST)
            .mapToInt(Far::slot)
            .toArray(),
        radius);
  }

  /** Returns up to so many of the slots that a walk found one slot in place of. */
  private static int[] twins(Net<?> net, int slot, long most) {
    Nodes<?> nodes = net.nodes();
    int bucket = net.bucket(slot);
    return nodes.radius(bucket) > 0
        ? new int[] {slot}
        : Arrays.stream(nodes.members(bucket)).limit(most).toArray();
  }
}
