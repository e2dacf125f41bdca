package io.kcenter.core.internal.solve;

/** An earlier answer for the same net, and what is known of the updates since. */
public record Previous<P>(Outcome.Solved<P> answer, Since since) {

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
