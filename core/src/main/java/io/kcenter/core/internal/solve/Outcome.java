package io.kcenter.core.internal.solve;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.carry.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the {@link Solver} makes of a problem and a net's present points. */
public sealed interface Outcome<P> {

  /**
   * An answer.
   *
   * @param chosenBy what chose the centers, which is greedy where the search that was asked for
   *     never saw them
   * @param memory what the next refined answer goes on from, or null if it has to start afresh
   */
  record Solved<P>(Clustering<P> clustering, Method chosenBy, @Nullable Memory<P> memory)
      implements Outcome<P> {
    public Solved(Clustering<P> clustering, Method chosenBy) {
      this(clustering, chosenBy, null);
    }
  }

  /**
   * These points allow no answer, though others might.
   *
   * @param blamed live ids that keep it so for as long as they stay where they are
   */
  record Refused<P>(Reason reason, String message, List<String> blamed) implements Outcome<P> {}
}
