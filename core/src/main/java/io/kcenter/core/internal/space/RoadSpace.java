package io.kcenter.core.internal.space;

/** Points as places on roads, so that each is snapped and labelled only once. */
final class RoadSpace extends ReferenceSpace<double[], RoadMetric.Place> {
  private final RoadMetric metric;

  RoadSpace(RoadMetric metric, Work work) {
    super(work);
    this.metric = metric;
  }

  @Override
  public RoadSpace sibling() {
    return new RoadSpace(metric, work);
  }

  @Override
  public void set(int row, double[] point) {
    keep(row, metric.place(point));
  }

  @Override
  public double[] get(int row) {
    return kept(this, row).point();
  }

  @Override
  public double distance(int row, Space<double[]> other, int otherRow) {
    work.evaluations++;
    return kept(this, row).secondsTo(kept(other, otherRow));
  }

  @Override
  public double distanceCost() {
    return 120;
  }

  @Override
  long bytesOf(RoadMetric.Place place) {
    return place.heapBytes();
  }
}
