package io.kcenter.core.internal.space;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Points in columns, all of which are measured against each target.
 *
 * <p>The loops over columns use only integer operations that Java 17 vectorises, which {@code
 * Math.min} is not.
 */
final class GridBlock extends GridPart {
  /** So many neighbours share a note of which of them is furthest. */
  private static final int GROUP = 16;

  /** The squares of the longest block before it has a target. */
  private static final int[] FAR =
      IntStream.range(0, LONGEST_RUN)
          .map(i -> (Integer.MAX_VALUE & -GROUP) + i % GROUP - GROUP)
          .toArray();

  private static final int[] ZEROS = new int[LONGEST_RUN];

  private final Space.Work work;
  private final int width;
  private final int firstPosition;
  private final int[][] columns;

  private final int[] sums;

  /**
   * Each is rounded down until its low bits are its index in its group. Zeros fill up the last
   * group.
   */
  private final int[] squares;

  /** Per group: its largest square, as of its last search. */
  private final int[] notes;

  /** The group with the largest note, which alone is surely up to date. */
  private int top;

  GridBlock(Grid grid, Space<?> space, int[] rows, int from, int to) {
    sums = grid.sums;
    work = space.work;
    width = grid.width;
    firstPosition = from;
    columns = grid.columns(space, rows, from, to);

    notes = new int[(to - from + GROUP - 1) / GROUP];
    Arrays.fill(notes, FAR[0]);
    squares = Arrays.copyOf(FAR, notes.length * GROUP);
    Arrays.fill(squares, to - from, squares.length, 0);
  }

  @Override
  public int lower(int[] target) {
    measure(target);
    return largest();
  }

  void measure(int[] target) {
    work.evaluations += columns[0].length;
    int last = columns.length - 1;
    for (int word = 0; word < last; word++) {
      addSquares(columns[word], target[word], word == 0 ? ZEROS : sums, sums);
    }
    lowerSquares(columns[last], target[last], last == 0 ? ZEROS : sums, squares);
  }

  int largest() {
    if (isStale(top)) {
      findTop();
    }
    return Math.max(0, notes[top]);
  }

  private static void addSquares(int[] column, int word, int[] before, int[] after) {
    int high = word >>> 16;
    int low = word & 0xFFFF;
    for (int i = 0; i < column.length; i++) {
      int x = (column[i] & 0xFFFF) - low;
      int y = (column[i] >>> 16) - high;
      after[i] = before[i] + x * x + y * y;
    }
  }

  private static void lowerSquares(int[] column, int word, int[] before, int[] squares) {
    int high = word >>> 16;
    int low = word & 0xFFFF;
    for (int i = 0; i < column.length; i++) {
      int x = (column[i] & 0xFFFF) - low;
      int y = (column[i] >>> 16) - high;
      int excess = before[i] + x * x + y * y - squares[i];
      squares[i] += excess & (excess >> 31) & -GROUP;
    }
  }

  private boolean isStale(int group) {
    return squares[group * GROUP + (notes[group] & (GROUP - 1))] != notes[group];
  }

  /** Squares only fall, so a note needs a look only if it beats those before it. */
  private void findTop() {
    int best = top;
    int largest = largestInGroup(best * GROUP);
    notes[best] = largest;
    for (int group = 0; group < notes.length; group++) {
      if (notes[group] > largest) {
        if (isStale(group)) {
          notes[group] = largestInGroup(group * GROUP);
        }
        if (notes[group] > largest) {
          largest = notes[group];
          best = group;
        }
      }
    }
    top = best;
  }

  private int largestInGroup(int first) {
    int even = squares[first];
    int odd = squares[first + 1];
    for (int i = 2; i < GROUP; i += 2) {
      even = Math.max(even, squares[first + i]);
      odd = Math.max(odd, squares[first + i + 1]);
    }
    return Math.max(even, odd);
  }

  @Override
  public int furthest(int[] words) {
    int index = top * GROUP + (notes[top] & (GROUP - 1));
    for (int word = 0; word < words.length; word++) {
      words[word] = columns[word][index];
    }
    return firstPosition + index;
  }

  @Override
  public void forEachBeyond(int square, IntConsumer action) {
    for (int group = 0; group < notes.length; group++) {
      for (int i = group * GROUP; notes[group] >= square && i < (group + 1) * GROUP; i++) {
        if (squares[i] >= square) {
          action.accept(firstPosition + i);
        }
      }
    }
  }

  @Override
  int[] box() {
    int[] box = new int[2 * width];
    for (int axis = 0; axis < box.length / 2; axis++) {
      int least = Integer.MAX_VALUE;
      int greatest = 0;
      for (int word : columns[axis / 2]) {
        int coordinate = (word >>> (axis % 2 * 16)) & 0xFFFF;
        least = Math.min(least, coordinate);
        greatest = Math.max(greatest, coordinate);
      }
      box[2 * axis] = least;
      box[2 * axis + 1] = greatest;
    }
    return box;
  }
}
