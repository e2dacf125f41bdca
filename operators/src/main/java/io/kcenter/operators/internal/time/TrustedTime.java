package io.kcenter.operators.internal.time;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.Origin;
import java.util.Arrays;

/**
 * How far one partition has come in time, judged so that a wrong time cannot say. The latest time
 * seen would not do: a single event could then make all that follow it late.
 */
public final class TrustedTime {
  private static final int RECENT = 64;

  /**
   * Fewer wrong times than this among the recent events move nothing, and the others may all be
   * stale.
   */
  private static final int QUORUM = 16;

  private final long[] recent = new long[RECENT];
  private long count;
  private Origin lastOrigin = Origin.UNKNOWN;

  /** Adds an event's time. A record that gave two events counts once. */
  public void add(long time, Origin origin) {
    boolean sameRecord =
        count > 0
            && time == fromEnd(1)
            && origin.equals(lastOrigin)
            && origin.kind() != Origin.Kind.STREAM;
    if (!sameRecord) {
      recent[(int) (count++ % RECENT)] = time;
      lastOrigin = origin;
    }
  }

  private long fromEnd(int steps) {
    return recent[(int) ((count - steps) % RECENT)];
  }

  /**
   * Returns the time that a quorum of the recent events has reached. It is the one to use while
   * events flow.
   */
  long reachedByMany() {
    if (count < QUORUM) {
      return NO_TIME;
    }
    long[] sorted = Arrays.copyOf(recent, (int) Math.min(count, RECENT));
    Arrays.sort(sorted);
    return sorted[sorted.length - QUORUM];
  }

  /**
   * Returns the time that the last two events have both reached. It is all there is to go by when
   * events pause.
   */
  public long reachedByLastTwo() {
    return count < 2 ? NO_TIME : Math.min(fromEnd(1), fromEnd(2));
  }
}
