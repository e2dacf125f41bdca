package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;

import java.util.Arrays;

/**
 * Gives each live id a numbered entry, which knows its slot. Ids are found through an
 * open-addressed table, whose order shapes no answer.
 */
final class IdIndex {
  /** In a free entry, the complement of the next free one. */
  private static final int SLOT = 0;

  private static final int TEXT = 1;

  /** A larger table grows in smaller steps, for the sake of the heap per point. */
  private static final int SMALL_TABLE = 100_000;

  private static final double MOST_LOAD = 0.7;

  private IdTexts texts = new IdTexts();
  private int[] entries = new int[2 * Chunks.ROWS];

  /** Each cell is a hash above an entry, so that a probe looks at no other id. */
  private long[] table = new long[8];

  private int end = 1;
  private int firstFree;
  private int size;
  private long liveWords;
  private int soughtHash;
  private int foundAt;

  int size() {
    return size;
  }

  /** Returns one past the highest entry handed out. */
  int end() {
    return end;
  }

  int slot(int entry) {
    return entries[2 * entry + SLOT];
  }

  void setSlot(int entry, int slot) {
    entries[2 * entry + SLOT] = slot;
  }

  private int text(int entry) {
    return entries[2 * entry + TEXT];
  }

  String id(int entry) {
    return texts.get(text(entry));
  }

  /** Returns an id's entry, or none. */
  int find(String id) {
    soughtHash = texts.look(id);
    for (int at = home(soughtHash); table[at] != NONE; at = next(at)) {
      if (hashIn(table[at]) == soughtHash && texts.matches(text((int) table[at]))) {
        foundAt = at;
        return (int) table[at];
      }
    }
    return NONE;
  }

  int hash(String id) {
    return texts.look(id);
  }

  /** Returns the cell where an id will be sought first. */
  int homeOf(String id) {
    return home(hash(id));
  }

  long touchCell(int at) {
    return table[at];
  }

  /** Returns a live entry or none: mostly the one with a hash, if there is one. */
  int likelyEntry(int hash) {
    long first = table[home(hash)];
    long second = table[next(home(hash))];
    int secondMatches = (int) ((Integer.toUnsignedLong(hashIn(second) ^ hash) - 1) >> 32);
    return ((int) second & secondMatches) | ((int) first & ~secondMatches);
  }

  int touchText(int entry) {
    return texts.length(text(entry));
  }

  /** Returns the live entries, in rising order. */
  int[] liveEntries() {
    int[] live = new int[size];
    for (int entry = 1, count = 0; entry < end; entry++) {
      if (slot(entry) >= 0) {
        live[count++] = entry;
      }
    }
    return live;
  }

  /** Makes room for so many ids in an empty index. */
  void reserve(int count) {
    table = new long[Math.max(table.length, (int) (count / MOST_LOAD) + 2)];
    entries = new int[Math.max(entries.length, 2 * (count + 1))];
  }

  /** Adds the id that the last {@link #find} did not find. */
  int addSought() {
    if (++size > table.length * MOST_LOAD) {
      long[] old = table;
      table = new long[old.length < SMALL_TABLE ? 2 * old.length : old.length + old.length / 3];
      for (long cell : old) {
        if (cell != NONE) {
          table[position(hashIn(cell), NONE)] = cell;
        }
      }
    }
    int entry = firstFree;
    if (entry != NONE) {
      firstFree = ~slot(entry);
    } else {
      entry = end++;
      if (2 * end > entries.length) {
        entries = Arrays.copyOf(entries, 2 * Chunks.grown(end));
      }
    }
    setSlot(entry, NONE);
    entries[2 * entry + TEXT] = texts.store(text(entry));
    liveWords += texts.length();
    table[position(soughtHash, NONE)] = (long) soughtHash << 32 | entry;
    if (texts.used() > 2 * liveWords + 8L * (end - size + 8)) {
      compactTexts();
    }
    return entry;
  }

  private void compactTexts() {
    IdTexts old = texts;
    texts = new IdTexts();
    for (int entry = 1; entry < end; entry++) {
      entries[2 * entry + TEXT] = slot(entry) < 0 ? 0 : texts.copy(old, text(entry));
    }
  }

  void remove(int entry) {
    boolean wasJustFound = (int) table[foundAt] == entry;
    int hole = wasJustFound ? foundAt : position(texts.hash(text(entry)), entry);
    // Pull back every later cell whose probe sequence passes through the hole.
    for (int at = next(hole); table[at] != NONE; at = next(at)) {
      if (Integer.compareUnsigned(at - home(hashIn(table[at])), at - hole) >= 0) {
        table[hole] = table[at];
        hole = at;
      }
    }
    table[hole] = NONE;
    liveWords -= texts.length(text(entry));
    setSlot(entry, ~firstFree);
    firstFree = entry;
    size--;
  }

  private int home(int hash) {
    return (int) ((Integer.toUnsignedLong(hash) * table.length) >>> 32);
  }

  private int next(int at) {
    return at + 1 == table.length ? 0 : at + 1;
  }

  private static int hashIn(long cell) {
    return (int) (cell >> 32);
  }

  private int position(int hash, int entry) {
    int at = home(hash);
    while ((int) table[at] != entry) {
      at = next(at);
    }
    return at;
  }

  long heapBytes() {
    return 4L * entries.length + 8L * table.length + texts.heapBytes();
  }
}
