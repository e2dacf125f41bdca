package io.kcenter.operators;

import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.Ranges;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.input.Watermarks;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * How event time advances: the disorder to wait for, idleness, and times too far ahead. Immutable.
 */
public final class EventTime {
  static final Duration DEFAULT_MAX_FUTURE = Duration.ofDays(1);

  private final long outOfOrderMillis;
  private final long idleMillis;
  final long maxFutureMillis;

  private EventTime(long outOfOrderMillis, long idleMillis, long maxFutureMillis) {
    this.outOfOrderMillis = outOfOrderMillis;
    this.idleMillis = idleMillis;
    this.maxFutureMillis = maxFutureMillis;
  }

  /** Waits this long, in event time, for older events; what comes later still is late. */
  public static EventTime maxOutOfOrder(Duration disorder) {
    return new EventTime(
        Ranges.millis("max-out-of-order", disorder, 0),
        Duration.ofSeconds(30).toMillis(),
        DEFAULT_MAX_FUTURE.toMillis());
  }

  /** Stops waiting for a partition that has been silent this long; 30 seconds by default. */
  public EventTime withIdleTimeout(Duration timeout) {
    return new EventTime(
        outOfOrderMillis, Ranges.millis("idle-timeout", timeout, 1), maxFutureMillis);
  }

  /**
   * Rejects events further than this ahead of the clock; one day by default. Nearer ones wait for
   * the clock, so that one wrong timestamp cannot expire a window.
   */
  public EventTime withMaxFuture(Duration ahead) {
    return new EventTime(outOfOrderMillis, idleMillis, Ranges.millis("max-future", ahead, 0));
  }

  /** Trusts any time and never looks at the clock, for simulations that run ahead of it. */
  public EventTime withoutMaxFuture() {
    return new EventTime(outOfOrderMillis, idleMillis, Settings.UNLIMITED);
  }

  /** Returns the watermarks for a source of events. */
  public <P> WatermarkStrategy<Event<P>> watermarks() {
    return watermarks(event -> event);
  }

  /** Returns the watermarks for a source of records that each hold an event, or give null. */
  public <T> WatermarkStrategy<T> watermarks(SerializableFunction<T, @Nullable Event<?>> event) {
    return new Watermarks<>(event, outOfOrderMillis, idleMillis, maxFutureMillis);
  }
}
