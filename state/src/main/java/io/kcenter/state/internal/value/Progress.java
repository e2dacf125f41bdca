package io.kcenter.state.internal.value;

/**
 * How far a key has come in reporting and in time. A key without one has no state at all.
 *
 * @param sequence that of its last snapshot, or 0
 * @param countedUpdates its updates at the last count snapshot
 * @param reportedChanges its changes at the last interval snapshot
 * @param due nothing that time alone causes happens before this
 * @param firstPending the time of its earliest event that waits for the watermark
 * @param appliedThrough events up to this time have been applied
 * @param hasTimers whether its wake-up and end-of-input timers are registered
 */
public record Progress(
    long sequence,
    long countedUpdates,
    long reportedChanges,
    long due,
    long firstPending,
    long appliedThrough,
    boolean hasTimers) {
  public static final long NEVER = Long.MAX_VALUE;
  public static final Progress NEW = new Progress(0, 0, 0, NEVER, NEVER, Long.MIN_VALUE, false);

  /** Returns the time of the key's one wake-up timer. */
  public long wakeUp() {
    return Math.min(due, firstPending);
  }
}
