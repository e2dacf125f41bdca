package io.kcenter.core.internal.space;

import java.util.List;
import java.util.function.IntConsumer;

/** Some points on a {@link Grid}, each with its squared distance to the nearest target so far. */
public abstract sealed class GridPart permits GridBlock, GridBranch, GridShells {
  /** In more dimensions a bounding box rules out too little to repay finding it. */
  public static final int MOST_BOXED_AXES = 3;

  /** So many points' sums stay in the fastest cache. */
  public static final int LONGEST_RUN = 1024;

  GridPart() {}

  /** Copies a run of rows, which is measured as one block. */
  public static GridPart of(Grid grid, Space<?> space, int[] rows, int from, int to) {
    return new GridBlock(grid, space, rows, from, to);
  }

  /**
   * Takes rows in any order, and sorts them by their distance to a place that must be the first
   * target.
   */
  public static GridPart inShells(
      Grid grid, Space<?> space, int[] rows, Space<?> places, int firstTarget) {
    return new GridShells(grid, space, rows, places, firstTarget);
  }

  /**
   * Returns the row of a sample that is nearest to its mean. As the first target, it leaves the
   * fewest shells to copy.
   */
  public static int central(Space<?> space, int[] rows) {
    return GridShells.central((VectorSpace) space, rows);
  }

  /** Joins parts of one grid. */
  public static GridPart of(List<GridPart> parts) {
    return parts.size() == 1 ? parts.get(0) : new GridBranch(parts);
  }

  /** Takes a new target, and returns the largest square. */
  public abstract int lower(int[] target);

  /**
   * Returns the position among the rows of a point with the largest square, and writes its words.
   */
  public abstract int furthest(int[] words);

  /** Passes on the position of each point with at least some square. */
  public abstract void forEachBeyond(int square, IntConsumer action);

  /**
   * Returns the least and the greatest coordinate on each axis. Only a part that is joined to
   * others needs them.
   */
  int[] box() {
    throw new UnsupportedOperationException("shells cannot be joined");
  }
}
