package io.kcenter.core.internal.solve;

import io.kcenter.core.Center;
import io.kcenter.core.internal.siting.Sites;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is asked of a set of points.
 *
 * @param fixed centers that exist already; they do not count among the goal's
 */
public record Problem<P>(Goal goal, Sites<P> sites, List<Center<P>> fixed, Coverage coverage)
    implements Serializable {

  public Problem {
    fixed =
        fixed.isEmpty()
            ? List.of()
            : fixed.stream().map(place -> new Center<>(place.id(), place.point(), true)).toList();
  }

  /** Asks for centers among the live points that cover them all. */
  public static <P> Problem<P> of(Goal goal) {
    return new Problem<>(goal, Sites.livePoints(), List.of(), Coverage.ALL);
  }

  public Problem<P> with(Goal other) {
    return new Problem<>(other, sites, fixed, coverage);
  }

  public Problem<P> with(Sites<P> other) {
    return new Problem<>(goal, other, fixed, coverage);
  }

  public Problem<P> with(Coverage other) {
    return new Problem<>(goal, sites, fixed, other);
  }

  /** Whether every live point has to be within the radius. */
  public boolean coversAll() {
    return goal instanceof FullCoverGoal && coverage.isAll();
  }

  /** Whether the answer depends on the points' demands. */
  public boolean weighsDemand() {
    return !coversAll() && coverage.outliers() == 0;
  }

  /** Returns the fixed centers, then the candidates. */
  public Stream<Center<P>> places() {
    return Stream.concat(fixed.stream(), sites.candidates().stream());
  }

  /** Throws {@link IllegalArgumentException} for a value that is wrong whatever the others are. */
  public void checkRanges() {
    goal.checkRanges();
    coverage.checkRanges();
    if (sites.areCandidates() && sites.candidates().isEmpty()) {
      throw new IllegalArgumentException("candidates must name at least one place");
    }
  }
}
