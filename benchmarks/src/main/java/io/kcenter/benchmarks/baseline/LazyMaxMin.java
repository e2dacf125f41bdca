package io.kcenter.benchmarks.baseline;

import java.util.Arrays;

/**
 * Exact farthest point sampling as RDKit's MaxMin picker is described: a point is measured against
 * the centers that it has not seen only while it could still be the furthest. It uses single
 * precision, as such pickers do.
 */
public final class LazyMaxMin {
  private final float[][] points;

  public LazyMaxMin(double[][] exact) {
    points = new float[exact.length][exact[0].length];
    for (int row = 0; row < exact.length; row++) {
      for (int axis = 0; axis < exact[row].length; axis++) {
        points[row][axis] = (float) exact[row][axis];
      }
    }
  }

  /** Returns k centers' rows, followed by the row that they leave furthest away. */
  public int[] gonzalez(int k) {
    int[] picks = new int[k + 1];
    int[] seen = new int[points.length];
    float[] nearest = new float[points.length];
    Arrays.fill(nearest, Float.POSITIVE_INFINITY);
    for (int round = 1; round <= k; round++) {
      float largest = -1;
      for (int row = 0; row < points.length; row++) {
        while (nearest[row] > largest && seen[row] < round) {
          nearest[row] = Math.min(nearest[row], square(points[row], points[picks[seen[row]++]]));
        }
        if (nearest[row] > largest) {
          largest = nearest[row];
          picks[round] = row;
        }
      }
    }
    return picks;
  }

  /** Four sums, since the JIT neither vectorises nor reorders a floating-point one. */
  private static float square(float[] a, float[] b) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += (a[i] - b[i]) * (a[i] - b[i]);
      second += (a[i + 1] - b[i + 1]) * (a[i + 1] - b[i + 1]);
      third += (a[i + 2] - b[i + 2]) * (a[i + 2] - b[i + 2]);
      fourth += (a[i + 3] - b[i + 3]) * (a[i + 3] - b[i + 3]);
    }
    for (; i < a.length; i++) {
      first += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return first + second + third + fourth;
  }
}
