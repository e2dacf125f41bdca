package io.kcenter.core.internal.space;

import io.kcenter.core.Metric;

/** A user's points under a user's metric. */
final class ObjectSpace<P> extends ReferenceSpace<P, P> {
  /** A guess, since the objects are opaque; vectors are counted exactly. */
  private static final int ASSUMED_POINT_BYTES = 64;

  private final Metric<P> metric;

  ObjectSpace(Metric<P> metric, Work work) {
    super(work);
    this.metric = metric;
  }

  @Override
  public ObjectSpace<P> sibling() {
    return new ObjectSpace<>(metric, work);
  }

  @Override
  public void set(int row, P point) {
    keep(row, point);
  }

  @Override
  public P get(int row) {
    return kept(this, row);
  }

  @Override
  public double distance(int row, Space<P> other, int otherRow) {
    work.evaluations++;
    P a = kept(other, otherRow);
    P b = get(row);
    double distance = metric.distance(a, b);
    if (!(distance >= 0 && distance < Double.POSITIVE_INFINITY)) {
      throw new IllegalStateException(
          "metric "
              + metric.name()
              + " gave "
              + distance
              + " for "
              + Points.text(a)
              + " and "
              + Points.text(b));
    }
    // Adding 0 turns -0.0, whose bits would pack as a negative radius, into 0.0.
    return distance + 0.0;
  }

  @Override
  public double distanceCost() {
    return 30;
  }

  @Override
  long bytesOf(P point) {
    return point instanceof double[] vector ? 16 + 8L * vector.length : ASSUMED_POINT_BYTES;
  }
}
