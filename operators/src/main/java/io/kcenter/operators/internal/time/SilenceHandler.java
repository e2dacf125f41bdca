package io.kcenter.operators.internal.time;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.Settings;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.util.function.ThrowingConsumer;

/**
 * Stands between an operator and its input's watermark, for the times when the whole input is idle
 * and just after.
 *
 * <p>While all partitions are idle, event time stands still or, if asked, follows the clock. When
 * one wakes, Flink takes its watermark for that of all, which would make the others late as they
 * wake in turn. So the watermark is held for the idle timeout, and then for as long as events from
 * behind it keep coming.
 */
public final class SilenceHandler {
  private static final long LONGEST_TICK_MILLIS = 1000;

  private final Settings.Time time;
  private final ProcessingTimeService clock;
  private final ThrowingConsumer<Long, Exception> onWatermark;
  private long input = NO_TIME;
  private long output = NO_TIME;
  private boolean idle;
  private boolean holding;
  private boolean ticking;
  private long wokeAt;

  /** The earliest time that arrived from behind the input's watermark since the last tick. */
  private long earliestStraggler = Long.MAX_VALUE;

  private long previousStraggler = Long.MAX_VALUE;

  public SilenceHandler(
      Settings.Time time,
      ProcessingTimeService clock,
      ThrowingConsumer<Long, Exception> onWatermark) {
    this.time = time;
    this.clock = clock;
    this.onWatermark = onWatermark;
  }

  public void onInputWatermark(long watermark) throws Exception {
    input = Math.max(input, watermark);
    if (!holding || watermark == TimeLimits.END_OF_INPUT) {
      advanceTo(input);
    }
  }

  public void onStatus(boolean nowIdle) throws Exception {
    holding = !nowIdle && (idle || holding);
    wokeAt = idle ? clock.getCurrentProcessingTime() : wokeAt;
    idle = nowIdle;
    if (idle) {
      advanceTo(input);
    }
    tickIfNeeded();
  }

  public void onEvent(long eventTime) {
    if (holding && eventTime > output && eventTime <= input) {
      earliestStraggler = Math.min(earliestStraggler, eventTime);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if the timer does.
  private void tickIfNeeded() {
    if (!ticking && (holding || (idle && time.followsClock()))) {
      ticking = true;
      clock.registerTimer(
          clock.getCurrentProcessingTime()
              + Math.min(LONGEST_TICK_MILLIS, Math.max(100, time.idleMillis())),
          due -> tick());
    }
  }

  private void tick() throws Exception {
    ticking = false;
    long now = clock.getCurrentProcessingTime();
    if (idle && time.followsClock()) {
      advanceTo(now - time.idleMillis() - time.outOfOrderMillis() - 1);
    } else if (holding && now - wokeAt >= time.idleMillis()) {
      // Stragglers whose times do not advance are no backlog, and must not hold time for ever.
      long behindStragglers = earliestStraggler - time.outOfOrderMillis() - 1;
      holding = earliestStraggler != Long.MAX_VALUE && earliestStraggler != previousStraggler;
      previousStraggler = earliestStraggler;
      advanceTo(holding ? behindStragglers : input);
    }
    earliestStraggler = Long.MAX_VALUE;
    tickIfNeeded();
  }

  private void advanceTo(long watermark) throws Exception {
    if (watermark > output) {
      output = watermark;
      onWatermark.accept(watermark);
    }
  }
}
