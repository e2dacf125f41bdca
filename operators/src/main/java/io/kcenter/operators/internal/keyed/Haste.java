package io.kcenter.operators.internal.keyed;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.operators.internal.config.Settings;

/**
 * Shortens the searches of a subtask that cannot keep up with its timers in arrival time. Events
 * are timed as they are taken, and none is while timers fire. So if the timers of one interval ran
 * into the next, windows would hold other points than those that arrived in them.
 */
final class Haste {
  /** A pause of the collector, or a start, is no overload. */
  private static final long LEAST_PERIOD_MILLIS = 1000;

  private static final double LEAST_SHARE = 1.0 / 256;

  private final long period;

  /**
   * The share that the timers of one moment start with, so that the first keys leave the others
   * some.
   */
  private double share = 1;

  private long moment = NO_TIME;

  /**
   * How late that moment's first timer was, which may be a restart's doing, and how much later the
   * last.
   */
  private long firstLate;

  private long busy;

  Haste(Settings<?> settings) {
    period =
        Math.max(
            LEAST_PERIOD_MILLIS,
            settings.triggers().hasInterval()
                ? settings.triggers().everyMillis()
                : settings.window().ttlMillis());
  }

  /**
   * Returns the share of the effort for a snapshot that was due at a time. It falls from a quarter
   * of the period on, and is gone at a half, which leaves the other half for the events that wait.
   */
  double shareAt(long due, long now) {
    if (due >= moment + period / 2) {
      share =
          busy > period / 4
              ? Math.max(LEAST_SHARE, share / 4)
              : busy < period / 8 ? Math.min(1, 2 * share) : share;
      moment = due;
      firstLate = now - due;
      busy = 0;
    }
    busy = Math.max(busy, now - due - firstLate);
    return share * Math.max(0, Math.min(1, 2 - 4.0 * (now - due) / period));
  }
}
