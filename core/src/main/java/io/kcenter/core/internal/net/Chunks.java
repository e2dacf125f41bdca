package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Hands out rows, eight neighbours at a time. A node's members fill a chain of such chunks without
 * gaps, so they lie side by side, and the last member's row says where all the others are. The
 * first chunk belongs to no chain.
 */
final class Chunks {
  static final int ROWS = 8;

  private static final int OWNER = 0;

  /** The last row of the chunk before; in a free chunk, the first row of the next free one. */
  private static final int BEFORE = 1;

  private final IntConsumer onResize;
  private int[] links = new int[0];
  private int end = ROWS;
  private int firstFree;

  /** Tells the listener how many rows there must be room for, each time that changes. */
  Chunks(IntConsumer onResize) {
    this.onResize = onResize;
  }

  /** Small steps keep the spare room, and so the heap per point, low. */
  static int grown(int capacity) {
    return Math.addExact(capacity, Math.max(ROWS, capacity / (capacity < 1024 ? 2 : 8)));
  }

  static int firstInChunk(int row) {
    return row & -ROWS;
  }

  private static int linksOf(int row) {
    return (row >>> 3) * 2;
  }

  int owner(int row) {
    return links[linksOf(row) + OWNER];
  }

  /** Returns the last row of the chunk before this row's, or none. */
  int before(int row) {
    return links[linksOf(row) + BEFORE];
  }

  /** Returns one past the highest row handed out. */
  int end() {
    return end;
  }

  /** Returns the row that follows the last of a chain, or starts a chain after none. */
  int append(int owner, int last) {
    if (last != NONE && (last + 1) % ROWS != 0) {
      return last + 1;
    }
    int row = firstFree;
    if (row != NONE) {
      firstFree = before(row);
    } else {
      row = end;
      end += ROWS;
      if (linksOf(end) > links.length) {
        reserve(Math.max(end, grown(links.length / 2 * ROWS)));
      }
    }
    links[linksOf(row) + OWNER] = owner;
    links[linksOf(row) + BEFORE] = last;
    return row;
  }

  void reserve(int rows) {
    links = Arrays.copyOf(links, linksOf(rows));
    onResize.accept(firstInChunk(rows));
  }

  /** Gives up the last row of a chain, and returns the new last one, or none. */
  int dropLast(int last) {
    if (last % ROWS != 0) {
      return last - 1;
    }
    int before = before(last);
    links[linksOf(last) + BEFORE] = firstFree;
    firstFree = last;
    return before;
  }

  void setOwner(int last, int owner) {
    for (int row = last; row != NONE; row = before(row)) {
      links[linksOf(row) + OWNER] = owner;
    }
  }

  /** Returns the first row of a chain. */
  int first(int last) {
    int row = last;
    while (before(row) != NONE) {
      row = before(row);
    }
    return firstInChunk(row);
  }

  /** Writes a chain's rows in order, so that they end just before an index. */
  void list(int last, int[] out, int until) {
    int at = until;
    if (last == NONE) {
      return;
    }
    for (int row = last; row >= firstInChunk(last); row--) {
      out[--at] = row;
    }
    // All other chunks are full, and a loop of a constant length costs far less.
    for (int top = before(last); top != NONE; top = before(top), at -= ROWS) {
      for (int back = 0; back < ROWS; back++) {
        out[at - 1 - back] = top - back;
      }
    }
  }

  long heapBytes() {
    return 4L * links.length;
  }
}
