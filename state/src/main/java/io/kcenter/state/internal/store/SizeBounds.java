package io.kcenter.state.internal.store;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Points;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;

/**
 * What is known of a point set without its net. Exact while the net has seen every entry;
 * otherwise, bounds that widen with each entry appended unseen.
 */
public final class SizeBounds {
  private int leastSize;
  private long mostSize;
  private int dimension;
  private long updates;
  private long changes;

  SizeBounds(Layout layout) {
    leastSize = layout.size();
    mostSize = layout.size();
    dimension = layout.dimension();
    updates = layout.updates();
    changes = layout.changes();
  }

  SizeBounds copy() {
    SizeBounds copy = new SizeBounds(layout(0, 0));
    copy.mostSize = mostSize;
    return copy;
  }

  public int leastSize() {
    return leastSize;
  }

  public long mostSize() {
    return mostSize;
  }

  /** Returns the dimension of the live points, if there are any. */
  public int dimension() {
    return dimension;
  }

  /** Returns at least the number of inserts, deletes and clears that took effect. */
  public long updates() {
    return updates;
  }

  /** Returns at least the number of entries that took effect. */
  public long changes() {
    return changes;
  }

  /** Notes an entry that may or may not have an effect. */
  void estimate(JournalEntry<?> entry) {
    if (entry instanceof JournalEntry.StartAges || entry instanceof JournalEntry.Backdate) {
      return; // They change no point.
    }
    changes++;
    if (entry instanceof JournalEntry.Put<?> put) {
      updates++;
      mostSize++;
      leastSize = Math.max(leastSize, 1);
      dimension = Points.dimension(put.point());
    } else if (entry instanceof JournalEntry.Remove) {
      updates++;
      leastSize = Math.max(leastSize - 1, 0);
    } else if (entry instanceof JournalEntry.Trim<?> trim) {
      leastSize = Math.min(leastSize, trim.keep());
      mostSize = Math.min(mostSize, trim.keep());
    } else {
      leastSize = 0;
    }
  }

  /** Notes an entry that did change a net. */
  void record(JournalEntry<?> entry, Net<?> net) {
    estimate(entry);
    leastSize = net.size();
    mostSize = net.size();
  }

  /** Notes a clear of a net that had points. It is one update, and leaves no journal entry. */
  void recordClear() {
    updates++;
    changes++;
    leastSize = 0;
    mostSize = 0;
  }

  /** Notes that distances have changed, and points may have been lost. It is no update. */
  void recordRebuild(Net<?> net) {
    changes++;
    leastSize = net.size();
    mostSize = net.size();
  }

  Layout layout(int side, int pages) {
    return new Layout(side, pages, false, leastSize, dimension, updates, changes);
  }
}
