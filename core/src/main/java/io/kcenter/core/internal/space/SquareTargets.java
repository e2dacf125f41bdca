package io.kcenter.core.internal.space;

import static java.lang.Double.doubleToRawLongBits;

/**
 * Short Euclidean targets, compared by their squares unless those overflow or underflow. The loops
 * take four pairs at a time, which keeps the processor busy, and repeat the last to fill up.
 */
final class SquareTargets extends Targets<double[]> {
  private static final int BLOCK = 4;
  private static final double SQUARING_ERROR = 1 + 0x1p-48;
  private static final long INFINITY = doubleToRawLongBits(Double.POSITIVE_INFINITY);

  private final VectorSpace own;
  private final int width;

  SquareTargets(VectorSpace places) {
    super(places);
    own = places;
    width = places.width;
  }

  @Override
  public double nearest(Space<double[]> space, int row, int[] list, int from, int to) {
    return bound(space, row, list, from, to, -1);
  }

  @Override
  public double bound(Space<double[]> space, int row, int[] list, int from, int to, double enough) {
    double[] points = VectorSpace.rowsOf(space);
    // Rounded down, so that a square within it is within the distance.
    double limit = enough * enough / SQUARING_ERROR;
    long stop = enough > 0 && Norms.isSafeSquare(limit) ? doubleToRawLongBits(limit) : -1;
    long least = INFINITY;
    int end = from;
    for (; end < to && least > stop; end += BLOCK) {
      least = Norms.lesser(least, leastOfBlock(points, row * width, list, end, to - 1));
    }
    stoppedAt = Math.min(end, to);
    own.work.evaluations += stoppedAt - from;
    return root(least, space, row, list, from, stoppedAt);
  }

  private long leastOfBlock(double[] points, int at, int[] list, int first, int last) {
    double[] targets = own.rows;
    int a = list[first] * width;
    int b = list[Math.min(first + 1, last)] * width;
    int c = list[Math.min(first + 2, last)] * width;
    int d = list[Math.min(first + 3, last)] * width;
    double toA = 0;
    double toB = 0;
    double toC = 0;
    double toD = 0;
    for (int i = 0; i < width; i++) {
      double x = points[at + i];
      toA += squared(targets[a + i] - x);
      toB += squared(targets[b + i] - x);
      toC += squared(targets[c + i] - x);
      toD += squared(targets[d + i] - x);
    }
    return Norms.lesser(
        Norms.lesser(doubleToRawLongBits(toA), doubleToRawLongBits(toB)),
        Norms.lesser(doubleToRawLongBits(toC), doubleToRawLongBits(toD)));
  }

  private static double squared(double gap) {
    return gap * gap;
  }

  /** Turns the bits of the least square into a distance, or measures again with more care. */
  private double root(long least, Space<double[]> space, int row, int[] list, int from, int to) {
    double square = Double.longBitsToDouble(least);
    return Norms.isSafeSquare(square)
        ? Math.sqrt(square)
        : super.nearest(space, row, list, from, to);
  }

  @Override
  public boolean isCheap() {
    return width == 2 || width == 3;
  }

  @Override
  public void lower(
      Space<double[]> space, int[] rows, int[] list, int from, int to, double[] distances) {
    own.work.evaluations += (long) rows.length * (to - from);
    double[] points = VectorSpace.rowsOf(space);
    double[] targets = own.rows;
    boolean hasZ = width == 3;
    for (int i = 0; i < rows.length; i += 2) {
      int j = Math.min(i + 1, rows.length - 1);
      int a = rows[i] * width;
      int b = rows[j] * width;
      double ax = points[a];
      double ay = points[a + 1];
      double az = hasZ ? points[a + 2] : 0;
      double bx = points[b];
      double by = points[b + 1];
      double bz = hasZ ? points[b + 2] : 0;
      long toA = INFINITY;
      long toB = INFINITY;
      // A long counter keeps the JIT from unrolling, which costs more than so few turns repay.
      for (long turn = from; turn < to; turn++) {
        int at = list[(int) turn] * width;
        double x = targets[at];
        double y = targets[at + 1];
        double z = hasZ ? targets[at + 2] : 0;
        toA =
            Norms.lesser(
                toA, doubleToRawLongBits(squared(x - ax) + squared(y - ay) + squared(z - az)));
        toB =
            Norms.lesser(
                toB, doubleToRawLongBits(squared(x - bx) + squared(y - by) + squared(z - bz)));
      }
      distances[i] = Norms.lesser(distances[i], root(toA, space, rows[i], list, from, to));
      distances[j] = Norms.lesser(distances[j], root(toB, space, rows[j], list, from, to));
    }
  }

  @Override
  public int selectExactly(Space<double[]> space, int row, int[] list, int count, double range) {
    double limit = range * range;
    if (!Norms.isSafeSquare(limit)) {
      return super.selectExactly(space, row, list, count, range);
    }
    own.work.evaluations += count;
    double[] rows = VectorSpace.rowsOf(space);
    double[] targets = own.rows;
    double doubt = limit * (SQUARING_ERROR - 1);
    int[] out = roomToSelect(count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double excess = Norms.square(targets, list[i] * width, rows, row * width, width) - limit;
      if (Math.abs(excess) <= doubt) {
        excess = distance(space, row, list[i]) <= range ? -1 : 1;
      }
      out[kept] = list[i];
      kept += (int) (doubleToRawLongBits(excess) >>> 63);
    }
    return kept;
  }

  @Override
  public int select(Space<double[]> space, int row, int[] list, int from, int to, double range) {
    double limit = range * range * SQUARING_ERROR;
    if (!Norms.isSafeSquare(limit)) {
      return super.select(space, row, list, from, to, range);
    }
    own.work.evaluations += to - from;
    double[] rows = VectorSpace.rowsOf(space);
    double[] targets = own.rows;
    int[] out = roomToSelect(to - from);
    int kept = 0;
    for (int i = from; i < to; i++) {
      double square = Norms.square(targets, list[i] * width, rows, row * width, width);
      out[kept] = list[i];
      kept += (int) (doubleToRawLongBits(square - limit) >>> 63);
    }
    return kept;
  }
}
