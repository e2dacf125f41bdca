package io.kcenter.job.options;

import io.kcenter.job.file.TimeOrdering;
import io.kcenter.operators.EventTime;
import io.kcenter.operators.internal.config.Ranges;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which time events are applied in. */
public final class TimeOptions {
  private enum Mode {
    EVENT,
    ARRIVAL
  }

  @Option(
      names = "--time",
      paramLabel = "event|arrival",
      description = "Default: arrival; event for a file with times under --every or --ttl.")
  private @Nullable Mode mode;

  @Option(
      names = "--max-out-of-order",
      paramLabel = "DURATION",
      description = "How long to wait for older events. Default: 5s. Files are sorted instead.")
  private Duration outOfOrder = Duration.ofSeconds(5);

  @Option(
      names = "--idle-timeout",
      paramLabel = "DURATION",
      description = "Stop waiting for a partition that is silent this long. Default: 30s.")
  private Duration idle = Duration.ofSeconds(30);

  @Option(
      names = "--max-future",
      paramLabel = "DURATION",
      description = "Reject times further ahead of the clock. Default: 1d.")
  private Duration future = Duration.ofDays(1);

  @Option(
      names = "--allow-future",
      description = "Trust any time, and let event time run ahead of the clock.")
  private boolean allowFuture;

  public boolean isEventTime(boolean byDefault) {
    return mode == null ? byDefault : mode == Mode.EVENT;
  }

  public EventTime eventTime() {
    EventTime time = EventTime.maxOutOfOrder(outOfOrder).withIdleTimeout(idle);
    return allowFuture ? time.withoutMaxFuture() : time.withMaxFuture(future);
  }

  public TimeOrdering ordering() {
    return new TimeOrdering(
        Ranges.millis("max-out-of-order", outOfOrder, 0),
        allowFuture ? -1 : Ranges.millis("max-future", future, 0));
  }
}
