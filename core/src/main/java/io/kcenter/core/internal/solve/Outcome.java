package io.kcenter.core.internal.solve;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.Reason;
import java.util.List;

/** What the {@link Solver} makes of a problem and a net's present points. */
public sealed interface Outcome<P> {

  /**
   * An answer.
   *
   * @param chosenBy what chose the centers, which is greedy where the search that was asked for
   *     never saw them
   */
  record Solved<P>(Clustering<P> clustering, Method chosenBy) implements Outcome<P> {}

  /**
   * These points allow no answer, though others might.
   *
   * @param blamed live ids that keep it so for as long as they stay where they are
   */
  record Refused<P>(Reason reason, String message, List<String> blamed) implements Outcome<P> {}
}
