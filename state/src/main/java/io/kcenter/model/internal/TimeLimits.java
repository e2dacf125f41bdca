package io.kcenter.model.internal;

/** The ends of the time line, in milliseconds since the epoch. */
public final class TimeLimits {
  /**
   * Times within this of the epoch, some 30,000 years, can be added to durations without overflow.
   */
  public static final long LONGEST_MILLIS = 1_000_000_000_000_000L;

  /** The watermark that Flink sends when bounded input ends. */
  public static final long END_OF_INPUT = Long.MAX_VALUE;

  private TimeLimits() {}
}
