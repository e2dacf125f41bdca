package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;

import java.util.Arrays;

/** Live slots in the order of their latest insert, with its time: a ring through slot 0. */
public final class Ages {
  private long[] times;
  private int[] older;
  private int[] newer;

  Ages(int capacity) {
    times = new long[capacity];
    older = new int[capacity];
    newer = new int[capacity];
  }

  public int oldest() {
    return newer[NONE];
  }

  public int newest() {
    return older[NONE];
  }

  /** Returns the slot inserted before this one, or none. */
  public int older(int slot) {
    return older[slot];
  }

  public long time(int slot) {
    return times[slot];
  }

  void append(int slot, long time) {
    insert(slot, time, newest(), NONE);
  }

  void remove(int slot) {
    newer[older[slot]] = newer[slot];
    older[newer[slot]] = older[slot];
  }

  /** Gives a live slot an earlier time. It costs a step for each slot that is newer than that. */
  public void backdate(int slot, long time) {
    remove(slot);
    int after = NONE;
    while (older[after] != NONE && times[older[after]] > time) {
      after = older[after];
    }
    insert(slot, time, older[after], after);
  }

  void move(int from, int to) {
    insert(to, times[from], older[from], newer[from]);
  }

  private void insert(int slot, long time, int before, int after) {
    restore(slot, time, before);
    newer[slot] = after;
    older[after] = slot;
  }

  void restore(int slot, long time, int before) {
    times[slot] = time;
    older[slot] = before;
    newer[before] = slot;
  }

  void resize(int capacity) {
    times = Arrays.copyOf(times, capacity);
    older = Arrays.copyOf(older, capacity);
    newer = Arrays.copyOf(newer, capacity);
  }

  /** Returns a copy good for {@link #time} and {@link #older} alone. */
  Ages freeze(int slots) {
    Ages frozen = new Ages(0);
    frozen.times = Arrays.copyOf(times, slots);
    frozen.older = Arrays.copyOf(older, slots);
    return frozen;
  }

  long heapBytes() {
    return 16L * times.length;
  }
}
