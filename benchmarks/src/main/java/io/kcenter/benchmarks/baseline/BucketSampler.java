package io.kcenter.benchmarks.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact farthest point sampling over a k-d tree, after the description of Han et al. (QuickFPS).
 * Each box knows its furthest point, and a leaf is scanned only when a new center comes nearer to
 * its box than that.
 */
public final class BucketSampler {
  private static final int LEAF_POINTS = 128;

  private final double[][] columns;
  private final int[] rows;
  private final double[] nearest;
  private final double[] squares;
  private final double[] center;

  private final class Box {
    final int from;
    final int to;
    final double[] low = new double[columns.length];
    final double[] high = new double[columns.length];
    @Nullable Box left;
    @Nullable Box right;
    int furthest;
    double largest = Double.POSITIVE_INFINITY;

    Box(int from, int to) {
      this.from = from;
      this.to = to;
    }
  }

  private BucketSampler(double[][] points) {
    columns = new double[points[0].length][points.length];
    for (int row = 0; row < points.length; row++) {
      for (int axis = 0; axis < columns.length; axis++) {
        columns[axis][row] = points[row][axis];
      }
    }
    rows = IntStream.range(0, points.length).toArray();
    nearest = new double[points.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    squares = new double[points.length];
    center = points[0].clone();
  }

  /**
   * Builds the tree, and returns k centers' rows, followed by the row that they leave furthest
   * away.
   */
  public static int[] gonzalez(double[][] points, int k) {
    BucketSampler sampler = new BucketSampler(points);
    Box root = sampler.build(0, points.length);
    int[] picks = new int[k + 1];
    for (int round = 1; round <= k; round++) {
      sampler.update(root);
      picks[round] = sampler.rows[root.furthest];
      Arrays.setAll(sampler.center, axis -> sampler.columns[axis][root.furthest]);
    }
    return picks;
  }

  private Box build(int from, int to) {
    Box box = new Box(from, to);
    int widest = 0;
    for (int axis = 0; axis < columns.length; axis++) {
      double[] column = columns[axis];
      double low = column[from];
      double high = low;
      for (int i = from; i < to; i++) {
        if (column[i] < low) {
          low = column[i];
        } else if (column[i] > high) {
          high = column[i];
        }
      }
      box.low[axis] = low;
      box.high[axis] = high;
      widest = high - low > box.high[widest] - box.low[widest] ? axis : widest;
    }
    int middle =
        to - from <= LEAF_POINTS
            ? from
            : partition(from, to, columns[widest], (box.low[widest] + box.high[widest]) / 2);
    if (middle > from && middle < to) {
      box.left = build(from, middle);
      box.right = build(middle, to);
    }
    return box;
  }

  /** Swaps always, since a branch on the comparison would be mispredicted half the time. */
  private int partition(int from, int to, double[] by, double split) {
    int middle = from;
    for (int i = from; i < to; i++) {
      int isBelow = (int) (Double.doubleToRawLongBits(by[i] - split) >>> 63);
      for (double[] column : columns) {
        double value = column[i];
        column[i] = column[middle];
        column[middle] = value;
      }
      int row = rows[i];
      rows[i] = rows[middle];
      rows[middle] = row;
      middle += isBelow;
    }
    return middle;
  }

  private void update(Box box) {
    double square = 0;
    for (int axis = 0; axis < center.length; axis++) {
      double gap =
          Math.max(0, Math.max(box.low[axis] - center[axis], center[axis] - box.high[axis]));
      square += gap * gap;
    }
    if (square >= box.largest) {
      return;
    }
    if (box.left == null || box.right == null) {
      scan(box);
      return;
    }
    update(box.left);
    update(box.right);
    Box further = box.left.largest >= box.right.largest ? box.left : box.right;
    box.largest = further.largest;
    box.furthest = further.furthest;
  }

  private void scan(Box leaf) {
    Arrays.fill(squares, leaf.from, leaf.to, 0);
    for (int axis = 0; axis < center.length; axis++) {
      double[] column = columns[axis];
      double at = center[axis];
      for (int i = leaf.from; i < leaf.to; i++) {
        squares[i] += (column[i] - at) * (column[i] - at);
      }
    }
    double largest = -1;
    for (int i = leaf.from; i < leaf.to; i++) {
      nearest[i] = Math.min(nearest[i], squares[i]);
      if (nearest[i] > largest) {
        largest = nearest[i];
        leaf.furthest = i;
      }
    }
    leaf.largest = largest;
  }
}
