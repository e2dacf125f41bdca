package io.kcenter.core.internal.balls;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.space.Space;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds the smallest radius with which some site holds a k-th of some weighted points. No k sites
 * can hold them all with less, so that radius is the site bound that the weights prove.
 */
public final class TightestBall<P> extends BallWalk<P> {
  private final int k;
  private final double total;

  private double radius;

  private TightestBall(Distances<P> toSites, int[] points, int[] weights, int k, double below) {
    super(toSites, points, Arrays.stream(weights).asDoubleStream().toArray(), 0);
    this.k = k;
    // Whole numbers, so that no sum is rounded.
    total = Arrays.stream(weights).asLongStream().sum();
    lowerTo(below);
  }

  /**
   * Returns a radius that no site can do with less than, in the metric's unit. It is at most the
   * given one, and 0 if the budget runs out.
   */
  public static <P> double radius(
      Distances<P> toSites, int[] points, int[] weights, int k, double below) {
    TightestBall<P> search = new TightestBall<>(toSites, points, weights, k, below);
    return search.walk() ? search.radius : 0;
  }

  private void lowerTo(double smaller) {
    radius = smaller;
    range = Math.nextDown(distances.from.space().unit().innerAbove(smaller));
  }

  @Override
  boolean enters(double leastLoad, double mostLoad, IntList inDoubt) {
    return k * mostLoad >= total;
  }

  @Override
  void visit(int slot, double load) {
    if (k * load < total) {
      return;
    }
    Space<P> points = distances.from.space();
    double[] away = new double[inside.size()];
    Arrays.setAll(
        away, i -> points.metricDistance(places[inside.get(i)], distances.to.space(), slot));
    distances.budget.spend(away.length * (points.metricDistanceCost() + 60));
    double held = 0;
    for (int i :
        IntStream.range(0, away.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> away[j]))
            .toList()) {
      held += weights[inside.get(i)];
      if (k * held >= total) {
        if (away[i] < radius) {

          lowerTo(away[i]);
        }
        return;
      }
    }
  }
}
