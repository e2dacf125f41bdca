package io.kcenter.core.internal.space;

import java.util.Arrays;

/** Short vectors, side by side in one array, under the Euclidean, Manhattan or Chebyshev norm. */
class VectorSpace extends Space<double[]> {
  /** Longer vectors are too costly to move about, and go into a {@link WideSpace}. */
  static final int MOST_COORDINATES = 16;

  private static final int ROW_BITS = 63;

  final int width;
  final VectorMetric norm;
  double[] rows = new double[0];

  private final boolean isEuclidean;

  VectorSpace(VectorMetric norm, int width, Work work) {
    super(work);
    this.norm = norm;
    this.width = width;
    isEuclidean = norm == VectorMetric.EUCLIDEAN;
  }

  @Override
  public VectorSpace sibling() {
    return new VectorSpace(norm, width, work);
  }

  @Override
  public void resize(int count) {
    rows = Arrays.copyOf(rows, Math.multiplyExact(count, width));
  }

  @Override
  public void set(int row, double[] point) {
    setRow(row, point, 0);
  }

  @Override
  public double[] get(int row) {
    return Arrays.copyOfRange(rows, row * width, (row + 1) * width);
  }

  @Override
  public void copy(int row, Space<double[]> source, int sourceRow) {
    setRow(row, rowsOf(source), sourceRow * width);
  }

  @Override
  public long touch(int row) {
    return Double.doubleToRawLongBits(rows[row * width] + rows[(row + 1) * width - 1]);
  }

  void setRow(int row, double[] source, int at) {
    System.arraycopy(source, at, rows, row * width, width);
  }

  static double[] rowsOf(Space<double[]> space) {
    return ((VectorSpace) space).rows;
  }

  @Override
  public double distance(int row, Space<double[]> other, int otherRow) {
    work.evaluations++;
    double[] others = rowsOf(other);
    if (isEuclidean) {
      return Norms.euclidean(rows, row * width, others, otherRow * width, width);
    }
    return norm == VectorMetric.MANHATTAN
        ? Norms.manhattan(rows, row * width, others, otherRow * width, width)
        : Norms.chebyshev(rows, row * width, others, otherRow * width, width);
  }

  @Override
  public int nearestRow(int first, int end, Space<double[]> other, int otherRow) {
    if (!isEuclidean) {
      return super.nearestRow(first, end, other, otherRow);
    }
    double[] others = rowsOf(other);
    int nearest = first;
    double least = Double.POSITIVE_INFINITY;
    for (int row = first; row < end; row++) {
      double square = Norms.square(rows, row * width, others, otherRow * width, width);
      if (square < least) {
        least = square;
        nearest = row;
      }
    }
    return confirmed(nearest, least, first, end, other, otherRow);
  }

  /**
   * In up to three dimensions, a row's number rides in the last bits of its square, so that the
   * least needs no branch.
   */
  @Override
  public void nearestRows(
      int end,
      Space<double[]> other,
      int[] otherRows,
      int from,
      int count,
      int[] nearest,
      double[] distances) {
    double[] others = rowsOf(other);
    // With nothing else to do, the processor waits for many rows at once.
    for (int i = 0; i < count; i++) {
      distances[i] =
          others[otherRows[from + i] * width] + others[(otherRows[from + i] + 1) * width - 1];
    }
    if (!isEuclidean || width < 2 || width > 3 || end > ROW_BITS + 1) {
      super.nearestRows(end, other, otherRows, from, count, nearest, distances);
      return;
    }
    boolean hasZ = width == 3;
    for (int i = 0; i < count; i += 2) {
      int j = Math.min(i + 1, count - 1);
      int a = otherRows[from + i] * width;
      int b = otherRows[from + j] * width;
      double ax = others[a];
      double ay = others[a + 1];
      double az = hasZ ? others[a + 2] : 0;
      double bx = others[b];
      double by = others[b + 1];
      double bz = hasZ ? others[b + 2] : 0;
      long toA = Long.MAX_VALUE;
      long toB = Long.MAX_VALUE;
      // A long counter keeps the JIT from unrolling, which costs more than so few turns repay.
      for (long row = 0; row < end; row++) {
        int at = (int) row * width;
        double x = rows[at];
        double y = rows[at + 1];
        double z = hasZ ? rows[at + 2] : 0;
        toA = Norms.lesser(toA, marked(x - ax, y - ay, z - az, row));
        toB = Norms.lesser(toB, marked(x - bx, y - by, z - bz, row));
      }
      nearest[i] = (int) toA & ROW_BITS;
      nearest[j] = (int) toB & ROW_BITS;
      distances[i] = Double.longBitsToDouble(toA | ROW_BITS);
      distances[j] = Double.longBitsToDouble(toB | ROW_BITS);
    }
    work.evaluations += (long) count * end;
    for (int i = 0; i < count; i++) {
      if (Norms.isSafeSquare(distances[i])) {
        distances[i] = Math.sqrt(distances[i]);
      } else {
        nearest[i] = nearestRow(0, end, other, otherRows[from + i]);
        distances[i] = nearestDistance;
      }
    }
  }

  private static long marked(double x, double y, double z, long row) {
    return (Double.doubleToRawLongBits(x * x + y * y + z * z) & ~ROW_BITS) | row;
  }

  /** Accepts the row with the least square, unless that has overflowed or underflowed. */
  final int confirmed(
      int row, double square, int first, int end, Space<double[]> other, int otherRow) {
    work.evaluations += end - first;
    if (!Norms.isSafeSquare(square)) {
      return super.nearestRow(first, end, other, otherRow);
    }
    nearestDistance = Math.sqrt(square);
    return row;
  }

  @Override
  public Targets<double[]> targets() {
    return isEuclidean ? new SquareTargets(sibling()) : super.targets();
  }

  @Override
  public double distanceCost() {
    return 1 + 0.8 * width;
  }

  @Override
  public long heapBytes() {
    return 8L * rows.length;
  }
}
