package io.kcenter.operators.internal.time;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.operators.internal.config.Settings;
import java.util.concurrent.atomic.AtomicLong;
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
 * Each partition's watermark: its {@link TrustedTime}, less the disorder. Queries and rejects
 * neither move it nor keep the partition from falling idle.
 *
 * @param event finds the event in a record, or gives null
 * @param time how event time advances
 * @param settings those of the operator, if they are known
 * @param furthest the latest time that any partition of this subtask has reached
 */
public record Watermarks<T>(
    SerializableFunction<T, ? extends @Nullable Event<?>> event,
    Settings.Time time,
    @Nullable Settings<?> settings,
    AtomicLong furthest)
    implements WatermarkStrategy<T> {
  public Watermarks(
      SerializableFunction<T, ? extends @Nullable Event<?>> event,
      Settings.Time time,
      @Nullable Settings<?> settings) {
    this(event, time, settings, new AtomicLong(NO_TIME));
  }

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
    // What was reached before a restart, or by another source of this strategy, says nothing of the
    // new one.
    furthest.set(NO_TIME);
    return new Generator(context.getInputActivityClock());
  }

  private final class Generator implements WatermarkGenerator<T> {
    /** Stands still under back pressure, so a blocked input is not taken for a silent one. */
    private final RelativeClock activity;

    private final RejectForecast forecast = new RejectForecast(time, settings);
    private final TrustedTime trusted = new TrustedTime();
    private long reached = NO_TIME;
    private final TableDumpTime dump = new TableDumpTime();
    private boolean sawEvent = true;
    private long lastEventAt;

    /**
     * The events since the partition last fell silent for the idle timeout; one that never has
     * counts as having had many.
     */
    private long eventsSinceSilence = 2;

    Generator(RelativeClock activity) {
      this.activity = activity;
    }

    @Override
    public void onEvent(T record, long timestamp, WatermarkOutput output) {
      Event<?> held = event.apply(record);
      if (held == null
          || held instanceof Event.Query
          || !forecast.hasUsableTime(
              held.time() == timestamp ? held : held.at(timestamp), System.currentTimeMillis())) {
        return;
      }
      sawEvent = true;
      eventsSinceSilence++;
      if (held.origin().kind() == Origin.Kind.TABLE_DUMP) {
        dump.add(timestamp);
      } else {
        trusted.add(timestamp, held.origin());
      }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      if (sawEvent) {
        lastEventAt = activity.relativeTimeMillis();
        reached = Math.max(reached, trusted.reachedByMany());
      } else {
        reached = Math.max(reached, trusted.reachedByLastTwo());
      }
      sawEvent = false;
      if (activity.relativeTimeMillis() - lastEventAt > time.idleMillis()) {
        eventsSinceSilence = 0;
        // No change has followed the table dump, but silence shows too that it is over.
        reached = Math.max(reached, dump.reached());
      }
      // One event moves a partition only to the time of the one before its silence. Were it to end
      // the idleness, many sparse partitions would take turns at holding the watermark that far
      // back. Flink ignores the watermark of an idle one, though, so it wakes for a moment if no
      // other has come as far.
      boolean leads = furthest.getAndAccumulate(reached, Math::max) < reached;
      output.emitWatermark(new Watermark(time.watermarkFor(reached, System.currentTimeMillis())));
      if (eventsSinceSilence == 0 || (eventsSinceSilence == 1 && !leads)) {
        output.markIdle();
      }
    }
  }
}
