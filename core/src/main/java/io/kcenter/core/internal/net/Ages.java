package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;

import java.util.Arrays;

/**
 * The live ids in the order of their latest insert, with its time: a ring of entries through entry
 * 0. The public methods speak of slots, as the rest of the net does.
 */
public final class Ages {
  private final Tree<?> tree;
  private final IdIndex ids;
  private final Buckets<?> buckets;

  /** Per entry: its time, and then the older entry above the newer one. */
  private long[] cells = new long[2];

  Ages(Tree<?> tree) {
    this.tree = tree;
    ids = tree.ids;
    buckets = tree.buckets;
  }

  public int oldest() {
    return ids.slot(newerEntry(NONE));
  }

  public int newest() {
    return ids.slot(olderEntry(NONE));
  }

  /** Returns the slot inserted before this one, or none. */
  public int older(int slot) {
    return ids.slot(olderEntry(buckets.entry(slot)));
  }

  public long time(int slot) {
    return timeOfEntry(buckets.entry(slot));
  }

  /** Gives a live slot an earlier time. It costs a step for each slot that is newer than that. */
  public void backdate(int slot, long time) {
    int entry = buckets.entry(slot);
    tree.beforeChange(entry);
    remove(entry);
    int after = NONE;
    while (olderEntry(after) != NONE && timeOfEntry(olderEntry(after)) > time) {
      after = olderEntry(after);
    }
    insertBefore(after, entry, time);
  }

  void append(int entry, long time) {
    if (2 * entry >= cells.length) {
      cells = Arrays.copyOf(cells, 2 * Chunks.grown(ids.end()));
    }
    insertBefore(NONE, entry, time);
  }

  void remove(int entry) {
    link(olderEntry(entry), newerEntry(entry));
  }

  private void insertBefore(int after, int entry, long time) {
    cells[2 * entry] = time;
    link(olderEntry(after), entry);
    link(entry, after);
  }

  private void link(int older, int newer) {
    tree.beforeChange(newer);
    cells[2 * older + 1] = (long) olderEntry(older) << 32 | newer;
    cells[2 * newer + 1] = (long) older << 32 | newerEntry(newer);
  }

  long timeOfEntry(int entry) {
    return cells[2 * entry];
  }

  int olderEntry(int entry) {
    return (int) (cells[2 * entry + 1] >> 32);
  }

  private int newerEntry(int entry) {
    return (int) cells[2 * entry + 1];
  }

  long heapBytes() {
    return 8L * cells.length;
  }
}
