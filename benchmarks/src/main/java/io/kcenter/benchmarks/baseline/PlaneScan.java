package io.kcenter.benchmarks.baseline;

import java.util.Arrays;

/**
 * The baseline in the plane, on whole columns. Some sizes and machines favour it over {@link
 * Scan}'s blocks.
 */
public final class PlaneScan {
  private double[] xs = new double[1024];
  private double[] ys = new double[1024];
  private double[] nearest = new double[1024];
  private int size;

  public int size() {
    return size;
  }

  public void add(double[] point) {
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
      nearest = new double[2 * size];
    }
    set(size++, point);
  }

  public void set(int row, double[] point) {
    xs[row] = point[0];
    ys[row] = point[1];
  }

  public double[] get(int row) {
    return new double[] {xs[row], ys[row]};
  }

  /** Deletes a row by moving the last one into its place. */
  public void remove(int row) {
    set(row, get(--size));
  }

  /** Returns k centers' rows, followed by the row that they leave furthest away. */
  public int[] gonzalez(int k) {
    Arrays.fill(nearest, 0, size, Double.POSITIVE_INFINITY);
    int[] picks = new int[k + 1];
    for (int round = 0; round < k; round++) {
      update(xs, ys, xs[picks[round]], ys[picks[round]], nearest, size);
      picks[round + 1] = furthest(nearest, size);
    }
    return picks;
  }

  private static void update(
      double[] xs, double[] ys, double x, double y, double[] near, int length) {
    for (int i = 0; i < length; i++) {
      near[i] = Math.min(near[i], (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y));
    }
  }

  private static int furthest(double[] near, int length) {
    int furthest = 0;
    double best = 0;
    for (int i = 0; i < length; i++) {
      if (near[i] > best) {
        best = near[i];
        furthest = i;
      }
    }
    return furthest;
  }
}
