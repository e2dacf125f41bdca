package io.kcenter.core.internal.space;

/** The Euclidean plane, common enough for the steps of an update to be written out for it. */
final class PlaneSpace extends VectorSpace {

  PlaneSpace(Work work) {
    super(VectorMetric.EUCLIDEAN, 2, work);
  }

  @Override
  public PlaneSpace sibling() {
    return new PlaneSpace(work);
  }

  @Override
  void setRow(int row, double[] source, int at) {
    rows[2 * row] = source[at];
    rows[2 * row + 1] = source[at + 1];
  }

  @Override
  public double distance(int row, Space<double[]> other, int otherRow) {
    double square = Norms.square(rows, 2 * row, rowsOf(other), 2 * otherRow, 2);
    if (!Norms.isSafeSquare(square)) {
      return super.distance(row, other, otherRow);
    }
    work.evaluations++;
    return Math.sqrt(square);
  }

  @Override
  public int nearestRow(int first, int end, Space<double[]> other, int otherRow) {
    double[] own = rows;
    double x = rowsOf(other)[2 * otherRow];
    double y = rowsOf(other)[2 * otherRow + 1];
    int nearest = first;
    double least = Double.POSITIVE_INFINITY;
    for (int row = first; row < end; row++) {
      double gapX = own[2 * row] - x;
      double gapY = own[2 * row + 1] - y;
      double square = gapX * gapX + gapY * gapY;
      if (square < least) {
        least = square;
        nearest = row;
      }
    }
    return confirmed(nearest, least, first, end, other, otherRow);
  }
}
