package io.kcenter.core;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.query.FurthestNeighbour;
import io.kcenter.core.internal.space.Points;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An approximate furthest neighbour from a set of places.
 *
 * @param id the live point found
 * @param point where it is
 * @param distance how far it is from the nearest place of the set
 * @param radius no live point is further from the set than this
 */
public record Furthest<P>(String id, P point, double distance, double radius) {

  /**
   * Finds a point with {@code radius <= (1 + epsilon) * distance}, or nothing in an empty net. This
   * is Gan and Golin's Algorithm 1, searched depth first rather than scale by scale.
   */
  public static <P> Optional<Furthest<P>> from(
      NavigatingNet<P> net, List<P> places, double epsilon) {
    Arguments.checkEpsilon(epsilon);
    if (places.isEmpty()) {
      throw new IllegalArgumentException("a furthest neighbour needs at least one place");
    }
    Net<P> points = Net.of(net);
    places.forEach(points::check);
    if (points.size() == 0) {
      return Optional.empty();
    }
    FurthestNeighbour found = FurthestNeighbour.find(points, places, epsilon);
    return Optional.of(
        new Furthest<>(
            points.id(found.slot()), points.point(found.slot()), found.distance(), found.radius()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Furthest<?> that
        && id.equals(that.id)
        && Objects.deepEquals(point, that.point)
        && Double.compare(distance, that.distance) == 0
        && Double.compare(radius, that.radius) == 0;
  }

  @Override
  public int hashCode() {
    return Points.hash(id, point);
  }

  @Override
  public String toString() {
    return id + " at " + Points.text(point) + ", " + distance + " away; radius " + radius;
  }
}
