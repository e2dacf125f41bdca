package io.kcenter.benchmarks.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The baseline: keep the points, and run Gonzalez's exact algorithm again. Tuned as far as Java 17
 * goes without the Vector API: columns in cache-sized blocks, squared distances, no allocation, and
 * a running maximum per lane, so that the search for the furthest point is vectorised too.
 */
public final class Scan {
  private static final int BLOCK = 1024;

  private final int dimension;
  private final List<double[][]> blocks = new ArrayList<>();
  private final List<double[]> nearest = new ArrayList<>();
  private final double[] sums = new double[BLOCK];
  private final double[] lanes = new double[BLOCK];
  private int size;

  Scan(int dimension) {
    this.dimension = dimension;
  }

  public static Scan of(double[][] points) {
    Scan scan = new Scan(points[0].length);
    Arrays.stream(points).forEach(scan::add);
    return scan;
  }

  void add(double[] point) {
    if (size == blocks.size() * BLOCK) {
      blocks.add(new double[dimension][BLOCK]);
      nearest.add(new double[BLOCK]);
    }
    set(size++, point);
  }

  void set(int row, double[] point) {
    for (int axis = 0; axis < dimension; axis++) {
      blocks.get(row / BLOCK)[axis][row % BLOCK] = point[axis];
    }
  }

  double[] get(int row) {
    double[] point = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      point[axis] = blocks.get(row / BLOCK)[axis][row % BLOCK];
    }
    return point;
  }

  /** Returns k centers' rows, followed by the row that they leave furthest away. */
  public int[] gonzalez(int k) {
    int used = (size + BLOCK - 1) / BLOCK;
    int width = Math.min(size, BLOCK);
    for (int block = 0; block < used; block++) {
      Arrays.fill(nearest.get(block), 0, length(block), Double.POSITIVE_INFINITY);
    }
    int[] picks = new int[k + 1];
    for (int round = 0; round < k; round++) {
      double[] center = get(picks[round]);
      Arrays.fill(lanes, 0, width, 0);
      for (int block = 0; block < used; block++) {
        update(blocks.get(block), center, nearest.get(block), length(block));
      }
      int lane = 0;
      double best = 0;
      for (int i = 0; i < width; i++) {
        if (lanes[i] > best) {
          best = lanes[i];
          lane = i;
        }
      }
      int block = 0;
      while (nearest.get(block)[lane] != best) {
        block++;
      }
      picks[round + 1] = block * BLOCK + lane;
    }
    return picks;
  }

  private int length(int block) {
    return Math.min(BLOCK, size - block * BLOCK);
  }

  private void update(double[][] columns, double[] center, double[] near, int length) {
    if (dimension == 2) {
      plane(columns[0], columns[1], center[0], center[1], near, lanes, length);
      return;
    }
    Arrays.fill(sums, 0, length, 0);
    for (int axis = 0; axis + 1 < dimension; axis += 2) {
      addTwo(columns[axis], columns[axis + 1], center[axis], center[axis + 1], sums, length);
    }
    for (int i = 0; dimension % 2 == 1 && i < length; i++) {
      double gap = columns[dimension - 1][i] - center[dimension - 1];
      sums[i] += gap * gap;
    }
    keep(sums, near, lanes, length);
  }

  private static void plane(
      double[] xs, double[] ys, double x, double y, double[] near, double[] lanes, int length) {
    for (int i = 0; i < length; i++) {
      double least = Math.min(near[i], (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y));
      near[i] = least;
      lanes[i] = Math.max(lanes[i], least);
    }
  }

  private static void addTwo(
      double[] xs, double[] ys, double x, double y, double[] sums, int length) {
    for (int i = 0; i < length; i++) {
      sums[i] += (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y);
    }
  }

  private static void keep(double[] sums, double[] near, double[] lanes, int length) {
    for (int i = 0; i < length; i++) {
      double least = Math.min(near[i], sums[i]);
      near[i] = least;
      lanes[i] = Math.max(lanes[i], least);
    }
  }
}
