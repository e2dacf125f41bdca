package io.kcenter.operators.internal.input;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.Event;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.Settings;
import org.apache.flink.api.common.eventtime.TimestampAssigner;
import org.apache.flink.api.common.eventtime.TimestampAssignerSupplier;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.util.clock.RelativeClock;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * Bounded-disorder watermarks that never pass the wall clock. Queries do not move them; but when an
 * input falls idle, they move up to its last query, which would otherwise wait for an answer until
 * the next event.
 */
public record Watermarks<T>(
    SerializableFunction<T, @Nullable Event<?>> event,
    long outOfOrderMillis,
    long idleMillis,
    long maxFutureMillis)
    implements WatermarkStrategy<T> {

  @Override
  public TimestampAssigner<T> createTimestampAssigner(TimestampAssignerSupplier.Context context) {
    return (record, recordTime) -> {
      Event<?> held = event.apply(record);
      if (held != null && held.time() != NO_TIME) {
        return held.time();
      }
      return held == null || held instanceof Event.Query ? NO_TIME : recordTime;
    };
  }

  @Override
  public WatermarkGenerator<T> createWatermarkGenerator(
      WatermarkGeneratorSupplier.Context context) {
    return new Generator(context.getInputActivityClock());
  }

  private final class Generator implements WatermarkGenerator<T> {
    /** Stands still under back pressure, so a blocked input is not taken for a silent one. */
    private final RelativeClock activity;

    private long latest = NO_TIME;
    private long latestQuery = NO_TIME;
    private boolean active = true;
    private long lastActive;

    Generator(RelativeClock activity) {
      this.activity = activity;
    }

    @Override
    public void onEvent(T record, long time, WatermarkOutput output) {
      boolean absurd =
          time > TimeLimits.LONGEST_MILLIS
              || time < -TimeLimits.LONGEST_MILLIS
              || (time > latest
                  && maxFutureMillis != Settings.UNLIMITED
                  && time > System.currentTimeMillis() + maxFutureMillis);
      if (!absurd) {
        active = true;
        if (event.apply(record) instanceof Event.Query) {
          latestQuery = Math.max(latestQuery, time);
        } else {
          latest = Math.max(latest, time);
        }
      }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      long ceiling =
          maxFutureMillis == Settings.UNLIMITED ? Long.MAX_VALUE : System.currentTimeMillis();
      if (active) {
        lastActive = activity.relativeTimeMillis();
        active = false;
      }
      boolean idle = activity.relativeTimeMillis() - lastActive > idleMillis;
      long watermark =
          latest == NO_TIME ? NO_TIME : Math.min(latest, ceiling) - outOfOrderMillis - 1;
      output.emitWatermark(
          new Watermark(idle ? Math.max(watermark, Math.min(latestQuery, ceiling)) : watermark));
      if (idle) {
        output.markIdle();
      }
    }
  }
}
