package io.kcenter.operators.internal.time;

import static io.kcenter.model.Event.NO_TIME;

/** How far a table dump has come in time. Its rows are in no order, and the newest may be wrong. */
public final class TableDumpTime {
  private long newest = NO_TIME;
  private long secondNewest = NO_TIME;

  public void add(long rowTime) {
    secondNewest = Math.max(secondNewest, Math.min(newest, rowTime));
    newest = Math.max(newest, rowTime);
  }

  /** Returns the time that counts as reached once the dump is over, or no time. */
  public long reached() {
    return secondNewest;
  }
}
