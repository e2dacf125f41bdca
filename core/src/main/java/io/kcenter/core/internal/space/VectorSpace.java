package io.kcenter.core.internal.space;

import java.util.Arrays;

/** Short vectors, side by side in one array, under the Euclidean, Manhattan or Chebyshev norm. */
class VectorSpace extends Space<double[]> {
  /** Longer vectors are too costly to move about, and go into a {@link WideSpace}. */
  static final int MOST_COORDINATES = 16;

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
    return Double.doubleToRawLongBits(rows[row * width]);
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
