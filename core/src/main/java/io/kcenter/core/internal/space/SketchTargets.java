package io.kcenter.core.internal.space;

/** Long targets, compared by their sketches, and exactly only where those leave a doubt. */
final class SketchTargets extends Targets<double[]> {
  private final WideSpace own;
  private double[] floors = new double[0];

  SketchTargets(WideSpace places) {
    super(places);
    own = places;
  }

  @Override
  public double nearest(Space<double[]> space, int row, int[] list, int from, int to) {
    own.work.evaluations += to - from;
    if (floors.length < to) {
      floors = new double[2 * to];
    }
    SketchProbe point = own.probe(space, row);
    double ceiling = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      int[] target = own.kept(own, list[i]);
      double estimate = point.estimate(target);
      floors[i] = estimate - point.margin(target);
      ceiling = Math.min(ceiling, estimate + point.margin(target));
    }
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (floors[i] <= ceiling) {
        nearest = Math.min(nearest, distance(space, row, list[i]));
      }
    }
    return nearest;
  }

  @Override
  public double bound(Space<double[]> space, int row, int[] list, int from, int to, double enough) {
    SketchProbe point = own.probe(space, row);
    double nearest = Double.POSITIVE_INFINITY;
    int i = from;
    for (; i < to && nearest > enough; i++) {
      int[] target = own.kept(own, list[i]);
      double estimate = point.estimate(target);
      double margin = point.margin(target);
      boolean isInDoubt = estimate + margin > enough && estimate - margin <= enough;
      nearest = Math.min(nearest, isInDoubt ? distance(space, row, list[i]) : estimate + margin);
    }
    own.work.evaluations += i - from;
    stoppedAt = i;
    return nearest;
  }

  @Override
  public double distanceCost() {
    return 20 + own.distanceCost() / 10;
  }

  @Override
  public boolean boundsAreExact() {
    return false;
  }

  @Override
  public int select(Space<double[]> space, int row, int[] list, int from, int to, double range) {
    own.work.evaluations += to - from;
    SketchProbe point = own.probe(space, row);
    int[] out = roomToSelect(to - from);
    int kept = 0;
    for (int i = from; i < to; i++) {
      int[] target = own.kept(own, list[i]);
      double estimate = point.estimate(target);
      double margin = point.margin(target);
      if (estimate + margin <= range
          || (estimate - margin <= range && distance(space, row, list[i]) <= range)) {
        out[kept++] = list[i];
      }
    }
    return kept;
  }
}
