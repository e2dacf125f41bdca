package io.kcenter.core.internal.query;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import io.kcenter.core.internal.space.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the nearest of some places, as {@link Clusters} does: a tie goes to the earlier one. */
public final class NearestPlace<P> {
  private final Metric<P> metric;
  private final List<P> places;
  private final Space<P> probe;
  private final Targets<P> targets;
  private final int[] all;

  /** On a sphere, converting a radius costs more than using it. */
  private double lastRadius = Double.NaN;

  private double lastInner;

  /** There must be a place. */
  public NearestPlace(Metric<P> metric, List<P> places) {
    this.metric = metric;
    this.places = places;
    probe = Space.of(metric, Points.dimension(places.get(0)));
    probe.resize(1);
    targets = probe.targets();
    places.forEach(targets::addPoint);
    all = IntStream.range(0, places.size()).toArray();
  }

  /**
   * Whether some place is within a radius of a point. It may say no if one is just at the radius.
   */
  public boolean isWithin(P point, double radius) {
    probe.set(0, point);
    return isWithin(probe, 0, radius);
  }

  /** The same for a point that a space holds, which on a sphere saves its trigonometry. */
  public boolean isWithin(Space<P> space, int row, double radius) {
    if (radius != lastRadius) {
      lastRadius = radius;
      lastInner = targets.unit().innerBelow(radius);
    }
    return targets.bound(space, row, all, 0, all.length, lastInner) <= lastInner;
  }

  /** Returns the indexes of the places that are nearer to a point than a distance. */
  public IntStream nearerThan(P point, double distance) {
    probe.set(0, point);
    Unit unit = targets.unit();
    double surely = unit.innerBelow(distance);
    int count = targets.select(probe, 0, all, 0, all.length, unit.innerAbove(distance));
    return Arrays.stream(Arrays.copyOf(targets.selected(), count))
        .filter(
            place ->
                targets.distance(probe, 0, place) < surely
                    || metric.distance(point, places.get(place)) < distance);
  }

  /** Returns the place's index. */
  public int to(P point) {
    probe.set(0, point);
    double range = targets.unit().tie(Scales.sum(targets.nearest(probe, 0, all, 0, all.length), 0));
    int ties = targets.select(probe, 0, all, 0, all.length, range);
    return ties == 1
        ? targets.selected()[0]
        : byMetric(metric, point, places, targets.selected(), ties);
  }

  /** The metric itself decides among the first few of some rising indexes. */
  static <P> int byMetric(Metric<P> metric, P point, List<P> places, int[] indexes, int count) {
    int nearest = indexes[0];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double distance = metric.distance(point, places.get(indexes[i]));
      if (distance < least) {
        least = distance;
        nearest = indexes[i];
      }
    }
    return nearest;
  }
}
