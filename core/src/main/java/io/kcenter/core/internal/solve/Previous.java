package io.kcenter.core.internal.solve;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.Schedule;

/** An earlier answer for the same net, and what is known of the updates since. */
public record Previous<P>(Outcome.Solved<P> answer, Since since) {

  /**
   * Returns an answer as the start of one with more centers. A partial cover is searched in full
   * from its centers; any other is carried, but owes nothing to searches that have failed.
   */
  public static <P> Previous<P> forMoreCenters(Outcome.Solved<P> answer) {
    Clustering<P> clustering = answer.clustering();
    Memory<P> memory = answer.memory();
    Memory<P> kept =
        memory == null || clustering.partialCover() != null
            ? null
            : new Memory<>(
                Schedule.start(clustering.radius(), clustering.lowerBound()),
                memory.weighted(),
                memory.shares(),
                memory.rates());
    return new Previous<>(
        new Outcome.Solved<>(clustering, answer.chosenBy(), kept), Since.MANY_UPDATES);
  }

  /** What has happened to the net since the answer. */
  public enum Since {
    MANY_UPDATES,

    /**
     * It held until the last update or few. Such answers are renewed often, so their mending is
     * brief, and keeps the radius along with the centers for as long as it holds.
     */
    FEW_UPDATES,

    /** The same, and no point has moved, or has arrived beyond the radius. */
    COVERED_UPDATES
  }
}
