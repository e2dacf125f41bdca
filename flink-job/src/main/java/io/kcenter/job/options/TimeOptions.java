package io.kcenter.job.options;

import io.kcenter.job.console.Failure;
import io.kcenter.job.file.TimeOrdering;
import io.kcenter.operators.internal.config.Ranges;
import io.kcenter.operators.internal.config.Settings;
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

  @Option(
      names = "--follow-clock",
      description =
          "Let event time follow the clock while all partitions are idle. Not for replays.")
  private boolean followClock;

  /** Refuses --follow-clock where it could have no effect. */
  public void check(boolean isEndless) {
    if (followClock && !(isEndless && mode == Mode.EVENT)) {
      throw Failure.usage("--follow-clock needs --time event, and a topic without --bounded");
    }
  }

  public boolean isEventTime(boolean byDefault) {
    return mode == null ? byDefault : mode == Mode.EVENT;
  }

  public Settings.Time eventTime() {
    Settings.Time time = Settings.Time.event(outOfOrder).withIdleTimeout(idle);
    return (followClock ? time.followingClock() : time).withMaxFuture(allowFuture ? null : future);
  }

  public TimeOrdering ordering(Settings<?> settings) {
    return new TimeOrdering(settings, allowFuture ? -1 : Ranges.millis("max-future", future, 0));
  }
}
