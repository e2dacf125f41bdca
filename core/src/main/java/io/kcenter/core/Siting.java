package io.kcenter.core;

import io.kcenter.core.internal.query.Arguments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many centers to place, and where they may go. Immutable.
 *
 * <pre>{@code
 * Siting.<double[]>centers(3).withFixed(depots).withCandidates(plots)
 * }</pre>
 *
 * @param <P> the point type
 */
public final class Siting<P> {
  /** More centers than a net has points. */
  private static final int UNLIMITED = Integer.MAX_VALUE / 8;

  private final int k;
  private final @Nullable Double radius;
  private final List<Center<P>> fixed;
  private final List<Center<P>> candidates;

  private Siting(
      int k, @Nullable Double radius, List<Center<P>> fixed, List<Center<P>> candidates) {
    Arguments.checkNotNegative("k", k);
    this.k = k;
    this.radius = radius;
    this.fixed = fixed;
    this.candidates = candidates;
  }

  /** Asks for k new centers with a small radius. With fixed centers, k may be 0. */
  public static <P> Siting<P> centers(int k) {
    return new Siting<>(k, null, List.of(), List.of());
  }

  /** Asks for few new centers that put every point within a radius. */
  public static <P> Siting<P> within(double radius) {
    return within(radius, UNLIMITED);
  }

  /** Like {@link #within(double)}, but gives up past a number of new centers. */
  public static <P> Siting<P> within(double radius, int mostCenters) {
    Arguments.checkFinite("within", radius);
    return new Siting<>(Math.min(mostCenters, UNLIMITED), radius + 0.0, List.of(), List.of());
  }

  /** Returns this siting with centers that exist already. They do not count towards k. */
  public Siting<P> withFixed(List<Center<P>> centers) {
    return new Siting<>(k, radius, marked(centers, true), candidates);
  }

  /** Returns this siting with the only places where new centers may stand; there must be one. */
  public Siting<P> withCandidates(List<Center<P>> places) {
    if (places.isEmpty()) {
      throw new IllegalArgumentException("candidates must name at least one place");
    }
    return new Siting<>(k, radius, fixed, marked(places, false));
  }

  private static <P> List<Center<P>> marked(List<Center<P>> places, boolean fixed) {
    return places.stream().map(place -> new Center<>(place.id(), place.point(), fixed)).toList();
  }

  /** Returns the most new centers. */
  public int k() {
    return k;
  }

  /** Returns the radius to cover within, or null if k centers are asked for. */
  public @Nullable Double radius() {
    return radius;
  }

  /** Returns the centers that exist already. */
  public List<Center<P>> fixed() {
    return fixed;
  }

  /** Returns the places where new centers may stand, or none if those are the live points. */
  public List<Center<P>> candidates() {
    return candidates;
  }
}
