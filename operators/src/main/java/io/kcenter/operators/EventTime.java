package io.kcenter.operators;

import static java.util.Objects.requireNonNull;

import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.time.Watermarks;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * How event time advances: the disorder to wait for, idleness, and times too far ahead. Immutable.
 *
 * <p>A time counts only once several events have reached it, so one wrong time makes nothing late.
 */
public final class EventTime {
  final Settings.Time settings;

  private EventTime(Settings.Time settings) {
    this.settings = settings;
  }

  /** Waits this long, in event time, for older events; what comes later still is late. */
  public static EventTime maxOutOfOrder(Duration disorder) {
    return new EventTime(Settings.Time.event(disorder));
  }

  /**
   * Stops waiting for a partition that has been silent this long; 30 seconds by default. When all
   * have been silent and one wakes, the others get this long again.
   */
  public EventTime withIdleTimeout(Duration timeout) {
    return new EventTime(settings.withIdleTimeout(timeout));
  }

  /**
   * Rejects events further than this ahead of the clock; one day by default. Nearer ones wait for
   * the clock.
   */
  public EventTime withMaxFuture(Duration ahead) {
    return new EventTime(settings.withMaxFuture(requireNonNull(ahead, "ahead")));
  }

  /** Lets event time run ahead of the clock, for simulations. */
  public EventTime withoutMaxFuture() {
    return new EventTime(settings.withMaxFuture(null));
  }

  /**
   * Lets event time follow the clock while all partitions are idle, so that a silent input still
   * shows its last events and expires. It trails the clock by the idle timeout plus the disorder;
   * an event older than that is late afterwards, so do not use this for replays.
   */
  public EventTime followingClockWhenIdle() {
    return new EventTime(settings.followingClock());
  }

  /**
   * Returns the watermarks for a source of events. They pass over events that any operator would
   * reject; {@link KCenter#watermarks()} also knows the metric and the limits.
   */
  public <P> WatermarkStrategy<Event<P>> watermarks() {
    return watermarks(event -> event);
  }

  /** Returns the watermarks for a source of records that each hold an event, or give null. */
  public <T> WatermarkStrategy<T> watermarks(SerializableFunction<T, @Nullable Event<?>> event) {
    return new Watermarks<>(event, settings, null);
  }
}
