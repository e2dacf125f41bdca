package io.kcenter.core.internal.outliers;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.query.Clusters;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Extremes;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.query.Gonzalez;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Solves on ever larger weighted summaries until the promise is kept; see {@link
 * io.kcenter.core.Outliers}.
 */
public final class OutlierSearch<P> {
  private static final int FIRST_SUMMARY = 512;

  /** The modelled nanoseconds that any later summary may take. */
  private static final double MOST_COST = 3e9;

  /** Past this, the search for a better lower bound gives up. */
  private static final int MOST_ROWS_PER_POINT = 8;

  private final Net<P> net;
  private final int k;
  private final int outliers;
  private final double epsilon;
  private int[] centers = {};
  private Extremes best = new Extremes(new int[0], Double.POSITIVE_INFINITY);
  private double lowerBound;

  private OutlierSearch(Net<P> net, int k, int outliers, double epsilon) {
    this.net = net;
    this.k = k;
    this.outliers = outliers;
    this.epsilon = epsilon;
  }

  /** Returns the factor that the radius keeps to. */
  public static double factor(double epsilon) {
    return 3 + epsilon;
  }

  public static <P> Found<P> solve(Net<P> net, int k, int outliers, double epsilon) {
    return net.size() == 0
        ? new Found<>(List.of(), 0, 0, List.of(), List.of(), null)
        : new OutlierSearch<>(net, k, outliers, epsilon).solve();
  }

  private Found<P> solve() {
    if ((long) k + outliers >= net.size() || !searchSummaries()) {
      keepIfBetter(Gonzalez.solve(net, k, epsilon).centers());
    }
    return new Found<>(
        Cover.centers(net, centers),
        best.radius(),
        lowerBound,
        List.of(),
        Cover.ids(net, best.beyond()),
        null);
  }

  /** Returns whether the promise is kept. */
  private boolean searchSummaries() {
    Cover cells = Gonzalez.solve(net, k + outliers, 0.1);
    // Of k + z + 1 points, two that are not left out share a center.
    lowerBound = cells.lowerBound();
    int most = WeightedSummary.mostPoints(net);
    boolean isAffordable = k <= most / 2;
    for (long size = Math.max(FIRST_SUMMARY, (k + outliers) * 3L / 2); isAffordable; size *= 2) {
      long before = net.space().evaluations();
      if (solveOn(new WeightedSummary(net, (int) Math.min(size, most)))) {
        return true;
      }
      double cost = (net.space().evaluations() - before) * net.space().targets().distanceCost();
      isAffordable = size < most && 2 * cost <= MOST_COST;
    }
    keepIfBetter(heaviest(cells.centers()));
    return false;
  }

  /** Returns whether the promise is now kept. */
  private boolean solveOn(WeightedSummary summary) {
    WeightedCover cover = new WeightedCover(summary, k, outliers);
    double tooSmall = largestWhere(summary, radius -> !cover.passes(radius));
    double gap = largestWhere(summary, distance -> forcesMoreOutliers(summary, distance));
    lowerBound = Math.max(lowerBound, Math.max(tooSmall, gap) / 2 - summary.spread);
    keepIfBetter(cover.polished());
    double amongPoints = Math.max(lowerBound, tooSmall - 2 * summary.spread);
    return best.radius() <= factor(epsilon) * amongPoints || summary.spread == 0;
  }

  /** Returns the k of some slots that the most ids are nearest to; a glitch stands for itself. */
  private int[] heaviest(int[] slots) {
    long[] sizes = Clusters.sizes(net, Arrays.stream(slots).mapToObj(net::point).toList());
    return IntStream.range(0, slots.length)
        .boxed()
        .sorted(Comparator.comparingLong(cell -> -sizes[cell]))
        .limit(k)
        .mapToInt(cell -> slots[cell])
        .toArray();
  }

  private void keepIfBetter(int[] found) {
    Extremes extremes = Extremes.of(net, found, outliers);
    if (extremes.radius() < best.radius()) {
      best = extremes;
      centers = found;
    }
  }

  /**
   * Bisects packed distances for one that passes a test while a slightly larger one does not; or 0.
   */
  private double largestWhere(WeightedSummary summary, IntPredicate test) {
    int low = 0;
    int high = Scales.pack(2 * Scales.unpack(Arrays.stream(summary.row(0)).max().orElseThrow()));
    if (!test.test(low)) {
      return 0;
    }
    double closeEnough = 1 + Math.min(epsilon / 10, 0.01);
    while (high - low > 1 && Scales.unpack(high) > closeEnough * Scales.unpack(low)) {
      // Most of the packed range lies absurdly far below the points' scale.
      int middle = low == 0 ? Math.max(high / 2, high - (16 << 20)) : (low + high) >>> 1;
      if (test.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Scales.unpack(low);
  }

  /**
   * Whether balls of half a packed distance must leave out too much. Of m points further apart than
   * that, k such balls miss m - k, and disjoint sets of the kind add up.
   */
  private boolean forcesMoreOutliers(WeightedSummary summary, int distance) {
    long[] left = summary.weights.clone();
    long rowsLeft = (long) MOST_ROWS_PER_POINT * left.length;
    for (long forced = 0; forced <= outliers; ) {
      IntList apart = new IntList();
      boolean[] tooNear = new boolean[left.length];
      long times = Long.MAX_VALUE;
      for (int point = 0; point < left.length; point++) {
        if (left[point] > 0 && !tooNear[point]) {
          apart.add(point);
          times = Math.min(times, left[point]);
          int[] row = summary.row(point);
          for (int other = point; other < left.length; other++) {
            tooNear[other] |= row[other] <= distance;
          }
        }
      }
      rowsLeft -= apart.size();
      if (apart.size() <= k || rowsLeft < 0) {
        return false;
      }
      forced += times * (apart.size() - k);
      while (apart.size() > 0) {
        left[apart.removeLast()] -= times;
      }
    }
    return true;
  }
}
