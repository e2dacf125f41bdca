package io.kcenter.core.internal.space;

import java.util.Arrays;

/**
 * Haversine and short angular points as unit vectors, so that the net measures chords and needs no
 * trigonometry per distance. The points as given are kept beside them for the output.
 */
final class SphereSpace extends VectorSpace {
  private final VectorMetric metric;
  private final int dimension;
  private final Chords chords;
  private double[] originals = new double[0];

  SphereSpace(VectorMetric metric, int dimension, Work work) {
    super(VectorMetric.EUCLIDEAN, metric == VectorMetric.HAVERSINE ? 3 : dimension, work);
    this.metric = metric;
    this.dimension = dimension;
    chords = new Chords(metric, width);
  }

  @Override
  public SphereSpace sibling() {
    return new SphereSpace(metric, dimension, work);
  }

  private double[] embed(double[] point) {
    if (metric == VectorMetric.ANGULAR) {
      return Norms.unit(point);
    }
    double longitude = Math.toRadians(point[0]);
    double latitude = Math.toRadians(point[1]);
    double ring = StrictMath.cos(latitude);
    return new double[] {
      ring * StrictMath.cos(longitude), ring * StrictMath.sin(longitude), StrictMath.sin(latitude)
    };
  }

  @Override
  public void resize(int count) {
    super.resize(count);
    originals = Arrays.copyOf(originals, count * dimension);
  }

  @Override
  public void set(int row, double[] point) {
    super.set(row, embed(point));
    System.arraycopy(point, 0, originals, row * dimension, dimension);
  }

  @Override
  public double[] get(int row) {
    return Arrays.copyOfRange(originals, row * dimension, (row + 1) * dimension);
  }

  @Override
  public void copy(int row, Space<double[]> source, int sourceRow) {
    super.copy(row, source, sourceRow);
    double[] given = ((SphereSpace) source).originals;
    System.arraycopy(given, sourceRow * dimension, originals, row * dimension, dimension);
  }

  @Override
  public long touch(int row) {
    return super.touch(row) + Double.doubleToRawLongBits(originals[row * dimension]);
  }

  @Override
  public double distance(int row, Space<double[]> other, int otherRow) {
    double chord = super.distance(row, other, otherRow);
    // Two places can round to one unit vector; they must not count as one.
    return chord == 0 && metricDistance(row, other, otherRow) > 0 ? Double.MIN_NORMAL : chord;
  }

  @Override
  public double metricDistance(int row, Space<double[]> other, int otherRow) {
    if (metric == VectorMetric.ANGULAR) {
      return VectorMetric.angle(rows, row * width, rowsOf(other), otherRow * width, width);
    }
    double[] point = get(row);
    double[] otherPoint = other.get(otherRow);
    return Arrays.equals(point, otherPoint) ? 0 : metric.distance(point, otherPoint);
  }

  @Override
  public Unit unit() {
    return chords;
  }

  @Override
  public long heapBytes() {
    return super.heapBytes() + 8L * originals.length;
  }
}
