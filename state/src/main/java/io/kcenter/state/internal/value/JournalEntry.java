package io.kcenter.state.internal.value;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Points;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One change since the pages were written. Entries say all that they do, so a replay does not
 * depend on the job's options.
 */
public sealed interface JournalEntry<P> {

  /** Inserts or moves an id; the time is {@link Net#UNTIMED} where ages do not matter. */
  record Put<P>(String id, P point, double demand, long time) implements JournalEntry<P> {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Put<?> that
          && id.equals(that.id)
          && Objects.deepEquals(point, that.point)
          && Double.compare(demand, that.demand) == 0
          && time == that.time;
    }

    @Override
    public int hashCode() {
      return Points.hash(id, point, demand, time);
    }
  }

  /** Deletes an id, if it is live. */
  record Remove<P>(String id) implements JournalEntry<P> {}

  /** Deletes the ids last inserted at or before a time. */
  record Expire<P>(long through) implements JournalEntry<P> {}

  /** Deletes the oldest ids until this many are left. */
  record Trim<P>(int keep) implements JournalEntry<P> {}

  /** Gives a time to ids that were stored without one, when a window is added. */
  record StartAges<P>(long time) implements JournalEntry<P> {}

  /** Gives the id that was just inserted an earlier time, because its event was late. */
  record Backdate<P>(String id, long time) implements JournalEntry<P> {}
}
