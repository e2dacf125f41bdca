package io.kcenter.core;

import io.kcenter.core.internal.siting.Sites;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.Goal;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.MostDemand;
import io.kcenter.core.internal.solve.Problem;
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
  private final Goal goal;
  private final Coverage coverage;
  private final List<Center<P>> fixed;
  private final List<Center<P>> candidates;

  private Siting(Goal goal, Coverage coverage, List<Center<P>> fixed, List<Center<P>> candidates) {
    goal.checkRanges();
    coverage.checkRanges();
    this.coverage = coverage;
    this.goal = goal;
    this.fixed = fixed;
    this.candidates = candidates;
  }

  /** Asks for k new centers with a small radius. With fixed centers, k may be 0. */
  public static <P> Siting<P> centers(int k) {
    return new Siting<>(new LeastRadius(k), Coverage.ALL, List.of(), List.of());
  }

  /** Asks for few new centers that put every point within a radius. */
  public static <P> Siting<P> within(double radius) {
    return within(radius, FewestCenters.UNLIMITED);
  }

  /** Like {@link #within(double)}, but gives up past a number of new centers. */
  public static <P> Siting<P> within(double radius, int mostCenters) {
    return new Siting<>(new FewestCenters(radius, mostCenters), Coverage.ALL, List.of(), List.of());
  }

  /**
   * Asks for k new centers with as much demand as possible within a radius. Only {@link Refined}
   * answers it.
   */
  public static <P> Siting<P> reach(int k, double radius) {
    return new Siting<>(new MostDemand(k, radius), Coverage.ALL, List.of(), List.of());
  }

  /**
   * Returns this siting for only a share of the demand, such as 0.95. Only {@link Refined} answers
   * it.
   */
  public Siting<P> cover(double share) {
    return new Siting<>(goal, Coverage.of(share), fixed, candidates);
  }

  /**
   * Returns this siting for all but so many points, in place of any share. Beside anything but k,
   * only {@link Refined} answers it.
   */
  public Siting<P> withOutliers(int outliers) {
    return new Siting<>(goal, Coverage.allBut(outliers), fixed, candidates);
  }

  /** Returns this siting with centers that exist already. They do not count towards k. */
  public Siting<P> withFixed(List<Center<P>> centers) {
    return new Siting<>(goal, coverage, marked(centers, true), candidates);
  }

  /** Returns this siting with the only places where new centers may stand; there must be one. */
  public Siting<P> withCandidates(List<Center<P>> places) {
    if (places.isEmpty()) {
      throw new IllegalArgumentException("candidates must name at least one place");
    }
    return new Siting<>(goal, coverage, fixed, marked(places, false));
  }

  private static <P> List<Center<P>> marked(List<Center<P>> places, boolean fixed) {
    return places.stream().map(place -> new Center<>(place.id(), place.point(), fixed)).toList();
  }

  /** Returns a problem of its own, since a problem's sites are for one thread. */
  Problem<P> problem() {
    return new Problem<>(
        goal, candidates.isEmpty() ? Sites.livePoints() : Sites.at(candidates), fixed, coverage);
  }

  /** Returns the most new centers. */
  public int k() {
    return goal.mostCenters();
  }

  /** Returns the radius that is given, or null if it is to be made small. */
  public @Nullable Double radius() {
    return goal.radius();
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
