package io.kcenter.operators.internal.config;

import io.kcenter.model.internal.TimeLimits;
import java.time.Duration;

/** Range checks for settings, each given by its option without the dashes. */
public final class Ranges {

  private Ranges() {}

  public static long atLeast(String name, long value, long least) {
    if (value < least) {
      throw new OutOfRange(name, "must be at least " + least + ", not " + value);
    }
    return value;
  }

  public static long millis(String name, Duration value, long least) {
    if (value.compareTo(Duration.ofMillis(least)) < 0
        || value.compareTo(Duration.ofMillis(TimeLimits.LONGEST_MILLIS)) > 0) {
      throw new OutOfRange(name, "must be between " + least + " ms and 30,000 years, not " + value);
    }
    return value.toMillis();
  }
}
