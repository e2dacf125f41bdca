package io.kcenter.operators.internal.config;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.model.Event;
import io.kcenter.operators.Limits;
import java.io.Serializable;
import java.time.Duration;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the builder was told. A count or a duration of 0 means that the feature is off.
 *
 * @param questionDigest see {@link QuestionDigest}
 */
public record Settings<P>(
    Metric<P> metric,
    TypeInformation<P> points,
    ResolvedQuestion<P> question,
    long questionDigest,
    Triggers triggers,
    Window window,
    Extras extras,
    Time time,
    boolean uniqueIds,
    int dimension,
    int shards,
    Limits limits,
    long cacheBytes,
    SerializableFunction<Event<P>, String> rejectText,
    Wording wording)
    implements Serializable {
  public static final long UNLIMITED = -1;

  /** Keeps a key's coordinates within what one Java array holds. */
  private static final long MOST_COORDINATES = 1_500_000_000L;

  /** Whether events are applied in event time, and how that advances. */
  public record Time(
      boolean isEventTime,
      long outOfOrderMillis,
      long idleMillis,
      long maxFutureMillis,
      boolean followsClock)
      implements Serializable {
    public static final Time ARRIVAL = new Time(false, 0, 0, UNLIMITED, false);

    /** Returns event time with the defaults that {@link io.kcenter.operators.EventTime} names. */
    public static Time event(Duration disorder) {
      return new Time(
          true,
          Ranges.millis("max-out-of-order", disorder, 0),
          Duration.ofSeconds(30).toMillis(),
          Duration.ofDays(1).toMillis(),
          false);
    }

    public Time withIdleTimeout(Duration timeout) {
      return new Time(
          isEventTime,
          outOfOrderMillis,
          Ranges.millis("idle-timeout", timeout, 1),
          maxFutureMillis,
          followsClock);
    }

    /** Null lets event time run ahead of the clock. */
    public Time withMaxFuture(@Nullable Duration ahead) {
      return new Time(
          isEventTime,
          outOfOrderMillis,
          idleMillis,
          ahead == null ? UNLIMITED : Ranges.millis("max-future", ahead, 0),
          followsClock);
    }

    public Time followingClock() {
      return new Time(isEventTime, outOfOrderMillis, idleMillis, maxFutureMillis, true);
    }

    public boolean isTooFarAhead(long time, long clock) {
      return maxFutureMillis != UNLIMITED && time > clock + maxFutureMillis;
    }

    /**
     * Returns the watermark for a time that events have reached. Unless any time is trusted, it
     * trails the clock too.
     */
    public long watermarkFor(long reached, long clock) {
      return reached == NO_TIME
          ? NO_TIME
          : (maxFutureMillis == UNLIMITED ? reached : Math.min(reached, clock))
              - outOfOrderMillis
              - 1;
    }
  }

  /** What emits snapshots besides queries and the end of input. */
  public record Triggers(long everyMillis, long everyEvents, boolean onChange)
      implements Serializable {
    public boolean hasCount() {
      return everyEvents > 0;
    }

    /** Whether any trigger emits snapshots that stand until the next. */
    public boolean isPeriodic() {
      return hasInterval() || hasCount() || onChange;
    }

    public boolean hasInterval() {
      return everyMillis > 0;
    }

    /** Returns the first multiple of the interval at or after a time. */
    public long boundaryFrom(long time) {
      return -Math.floorDiv(-time, everyMillis) * everyMillis;
    }
  }

  /** What drops ids without a delete. */
  public record Window(long ttlMillis, int last) implements Serializable {
    public boolean hasLast() {
      return last > 0;
    }

    public boolean isSet() {
      return hasTtl() || hasLast();
    }

    public boolean hasTtl() {
      return ttlMillis > 0;
    }
  }

  /** What snapshots and inserts give beyond centers and bounds. */
  public record Extras(boolean stable, boolean sizes, boolean assignments, int sample)
      implements Serializable {}

  /** Returns how many live points a key, or a shard of it, may have. */
  public long mostPoints(int keyDimension) {
    return Math.min(limits.maxPoints(), MOST_COORDINATES / Math.max(8, keyDimension));
  }

  /** Names a setting for the user, given its option without the dashes. */
  public String name(String option) {
    return wording.of(option);
  }

  public boolean isSharded() {
    return shards > 1;
  }

  public boolean eventTime() {
    return time.isEventTime();
  }

  /** Whether keys expire, but no trigger will ever report that one has. */
  public boolean expiresUnreported() {
    return window.hasTtl() && !triggers.isPeriodic();
  }

  /** Returns how the snapshots that no query asks for are searched. */
  public Search periodicSearch() {
    return question.search().withSteady(extras.stable());
  }

  public ResolvedQuestion<P> question(Event.@Nullable Query<P> query) {
    return query == null ? question : question.overriddenBy(query.question());
  }
}
