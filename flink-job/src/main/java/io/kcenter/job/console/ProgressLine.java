package io.kcenter.job.console;

import java.util.function.Supplier;

/** A count that redraws itself on a terminal, once a run has lasted a second. */
public final class ProgressLine implements AutoCloseable {
  private static final long PAUSE_NANOS = 1_000_000_000L;

  private final boolean shown;
  private final String verb;
  private long lastDrawn = System.nanoTime();
  private long count;
  private boolean drawn;

  public ProgressLine(boolean shown, String verb) {
    this.shown = shown;
    this.verb = verb;
  }

  public void step() {
    if (++count % 1024 == 0) {
      show(() -> Notices.count(count) + " records " + verb);
    }
  }

  /** Draws other words in place of the count, if it is time to. */
  public void show(Supplier<String> text) {
    if (shown && System.nanoTime() - lastDrawn > PAUSE_NANOS) {
      lastDrawn = System.nanoTime();
      drawn = true;
      System.err.print("\033[Kkcenter: " + text.get() + "\r");
    }
  }

  @Override
  public void close() {
    if (drawn) {
      System.err.print("\033[K");
    }
  }
}
