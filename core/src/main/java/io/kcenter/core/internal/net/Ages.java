package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;

import java.util.Arrays;

/**
 * The live ids in the order of their latest insert, with its time: a ring of entries through entry
 * 0. The public methods speak of slots, as the rest of the net does.
 */
public final class Ages {
  private final IdIndex ids;
  private final Buckets<?> buckets;
  private long[] times = new long[1];
  private int[] older = new int[1];
  private int[] newer = new int[1];

  Ages(Tree<?> tree) {
    ids = tree.ids;
    buckets = tree.buckets;
  }

  public int oldest() {
    return ids.slot(newer[NONE]);
  }

  public int newest() {
    return ids.slot(older[NONE]);
  }

  /** Returns the slot inserted before this one, or none. */
  public int older(int slot) {
    return ids.slot(older[buckets.entry(slot)]);
  }

  public long time(int slot) {
    return times[buckets.entry(slot)];
  }

  /** Gives a live slot an earlier time. It costs a step for each slot that is newer than that. */
  public void backdate(int slot, long time) {
    int entry = buckets.entry(slot);
    remove(entry);
    int after = NONE;
    while (older[after] != NONE && times[older[after]] > time) {
      after = older[after];
    }
    insertBefore(after, entry, time);
  }

  void append(int entry, long time) {
    if (entry >= times.length) {
      int capacity = Chunks.grown(ids.end());
      times = Arrays.copyOf(times, capacity);
      older = Arrays.copyOf(older, capacity);
      newer = Arrays.copyOf(newer, capacity);
    }
    insertBefore(NONE, entry, time);
  }

  void remove(int entry) {
    newer[older[entry]] = newer[entry];
    older[newer[entry]] = older[entry];
  }

  private void insertBefore(int after, int entry, long time) {
    times[entry] = time;
    older[entry] = older[after];
    newer[entry] = after;
    newer[older[after]] = entry;
    older[after] = entry;
  }

  long[] timesByEntry() {
    return Arrays.copyOf(times, ids.end());
  }

  int[] olderByEntry() {
    return Arrays.copyOf(older, ids.end());
  }

  long heapBytes() {
    return 16L * times.length;
  }
}
