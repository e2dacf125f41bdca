package io.kcenter.operators.internal.output;

import io.kcenter.model.Reject;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Logs a few of the rejects that no part of the job reads, and counts the others. */
final class UnreadRejects {
  private static final int MOST_PER_PERIOD = 10;
  private static final long PERIOD_MILLIS = 60_000;

  private final LongSupplier clock;
  private final Consumer<String> log;
  private long periodEnd = Long.MIN_VALUE;
  private long inPeriod;

  UnreadRejects(LongSupplier clock, Consumer<String> log) {
    this.clock = clock;
    this.log = log;
  }

  void add(Reject reject) {
    long now = clock.getAsLong();
    if (now >= periodEnd) {
      endPeriod();
      periodEnd = now + PERIOD_MILLIS;
    }
    if (++inPeriod <= MOST_PER_PERIOD) {
      log.accept(
          "rejected "
              + reject.source()
              + " ("
              + reject.reason()
              + "): "
              + reject.message()
              + (inPeriod == MOST_PER_PERIOD
                  ? "; any more in this minute are only counted, but the side output KCenter.REJECTS has them all"
                  : ""));
    }
  }

  void endPeriod() {
    if (inPeriod > MOST_PER_PERIOD) {
      log.accept(inPeriod - MOST_PER_PERIOD + " more events were rejected");
    }
    inPeriod = 0;
  }
}
