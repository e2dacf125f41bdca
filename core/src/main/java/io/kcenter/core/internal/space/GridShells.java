package io.kcenter.core.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Points in blocks by their distance to the first target, furthest first. A block is copied only
 * once the largest square has come down to it. In many dimensions most points are nearer to any one
 * target than the furthest is to all, so most blocks never are.
 */
final class GridShells extends GridPart {
  /** Squares are sorted by what is left after this shift. */
  private static final int SHIFT = 23;

  private static final int SHELLS = 1 << (Integer.SIZE - 1 - SHIFT);

  private static final int SAMPLE = 256;

  /** So many rows stay in the fastest cache while their axes are added up. */
  private static final int BATCH = 128;

  private final Grid grid;
  private final Space<?> space;
  private final int[] rows;
  private final int blockSize;
  private final List<int[]> targets = new ArrayList<>();
  private final List<GridBlock> blocks = new ArrayList<>();

  /** Per shell: the position after its last row. */
  private final int[] ends = new int[SHELLS];

  /** The shell of the first row that is not yet copied; -1 after the last. */
  private int shell = SHELLS - 1;

  private int copied;
  private int largest;
  private int furthestBlock;

  GridShells(Grid grid, Space<?> space, int[] rows, Space<?> places, int firstTarget) {
    this.grid = grid;
    this.space = space;
    this.rows = rows;
    blockSize = Math.min(LONGEST_RUN, 128 + rows.length / 8);
    int[] unsorted = rows.clone();
    byte[] shells =
        shellsAround(
            Arrays.copyOfRange(
                ((VectorSpace) places).rows,
                firstTarget * grid.width,
                (firstTarget + 1) * grid.width));
    for (byte own : shells) {
      ends[Byte.toUnsignedInt(own)]++;
    }
    int start = 0;
    for (int own = SHELLS - 1; own >= 0; own--) {
      start += ends[own];
      ends[own] = start - ends[own];
    }
    for (int i = 0; i < rows.length; i++) {
      rows[ends[Byte.toUnsignedInt(shells[i])]++] = unsorted[i];
    }
  }

  private byte[] shellsAround(double[] target) {
    byte[] shells = new byte[rows.length];
    double[] coordinates = ((VectorSpace) space).rows;
    double perSquare = grid.stepsPerUnit * grid.stepsPerUnit / (1 << SHIFT);
    double[] sums = new double[Math.min(BATCH, rows.length)];
    for (int from = 0; from < rows.length; from += BATCH) {
      int count = Math.min(BATCH, rows.length - from);
      int axis = 0;
      for (; axis + 4 <= target.length; axis += 4) {
        addFourAxes(coordinates, from, count, target, axis, sums);
      }
      for (; axis < target.length; axis++) {
        for (int i = 0; i < count; i++) {
          sums[i] += squared(coordinates[rows[from + i] * target.length + axis] - target[axis]);
        }
      }
      for (int i = 0; i < count; i++) {
        shells[from + i] = (byte) (sums[i] * perSquare);
        sums[i] = 0;
      }
    }
    space.work.evaluations += rows.length;
    return shells;
  }

  /** The rows are the inner loop, since a loop over so few axes costs more than their sums. */
  private void addFourAxes(
      double[] coordinates, int from, int count, double[] target, int axis, double[] sums) {
    double a = target[axis];
    double b = target[axis + 1];
    double c = target[axis + 2];
    double d = target[axis + 3];
    for (int i = 0; i < count; i++) {
      int at = rows[from + i] * target.length + axis;
      sums[i] +=
          squared(coordinates[at] - a)
              + squared(coordinates[at + 1] - b)
              + (squared(coordinates[at + 2] - c) + squared(coordinates[at + 3] - d));
    }
  }

  private static double squared(double gap) {
    return gap * gap;
  }

  @Override
  public int lower(int[] target) {
    targets.add(target.clone());
    largest = -1;
    for (int block = 0; block < blocks.size(); block++) {
      note(block, blocks.get(block).lower(target));
    }
    while (mayReach(largest)) {
      copyBlock();
    }
    return largest;
  }

  /** Whether a point that is not yet copied may have a square so large. */
  private boolean mayReach(int square) {
    while (shell >= 0 && ends[shell] <= copied) {
      shell--;
    }
    return shell >= 0 && shell >= square >> SHIFT;
  }

  private void copyBlock() {
    int end = Math.min(rows.length, copied + blockSize);
    GridBlock block = new GridBlock(grid, space, rows, copied, end);
    copied = end;
    targets.forEach(block::measure);
    blocks.add(block);
    note(blocks.size() - 1, block.largest());
  }

  private void note(int block, int square) {
    if (square > largest) {
      largest = square;
      furthestBlock = block;
    }
  }

  @Override
  public int furthest(int[] words) {
    return blocks.get(furthestBlock).furthest(words);
  }

  @Override
  public void forEachBeyond(int square, IntConsumer action) {
    while (mayReach(square)) {
      copyBlock();
    }
    blocks.forEach(block -> block.forEachBeyond(square, action));
  }

  /** See {@link GridPart#central}. */
  static int central(VectorSpace space, int[] rows) {
    int width = space.width;
    int stride = Math.max(Math.min(8, rows.length), rows.length / SAMPLE);
    double[] mean = new double[width];
    int sampled = rows.length / stride;
    double share = 1.0 / sampled;
    for (int i = stride - 1; i < rows.length; i += stride) {
      for (int axis = 0; axis < width; axis++) {
        mean[axis] += share * space.rows[rows[i] * width + axis];
      }
    }
    int central = rows[0];
    double least = Double.POSITIVE_INFINITY;
    for (int i = stride - 1; i < rows.length; i += stride) {
      double square = Norms.square(space.rows, rows[i] * width, mean, 0, width);
      if (square < least) {
        least = square;
        central = rows[i];
      }
    }
    return central;
  }
}
