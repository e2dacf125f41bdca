package io.kcenter.core.internal.outliers;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Scales;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Covers a weighted summary but for a given weight, and keeps the best centers that it comes
 * across.
 */
final class WeightedCover {
  private static final int MOST_POLISHES = 20;

  private final WeightedSummary points;
  private final int k;
  private final int outliers;
  private int[] best = {0};
  private int bestRadius = Integer.MAX_VALUE;

  WeightedCover(WeightedSummary points, int k, int outliers) {
    this.points = points;
    this.k = k;
    this.outliers = outliers;
  }

  /**
   * Charikar et al.'s test: k times, take the heaviest ball of a packed radius and remove all
   * within three times that. It passes whenever k summary points can cover with that radius.
   */
  boolean passes(int radius) {
    int tripled = Scales.pack(3 * Scales.unpack(radius) * Scales.OUTWARD);
    long[] left = points.weights.clone();
    long[] gains = new long[points.size()];
    for (int point = 0; point < gains.length; point++) {
      share(gains, point, radius, left[point]);
    }
    IntList centers = new IntList();
    while (centers.size() < k) {
      int heaviest = 0;
      for (int point = 1; point < gains.length; point++) {
        heaviest = gains[point] > gains[heaviest] ? point : heaviest;
      }
      if (gains[heaviest] == 0) {
        break;
      }
      centers.add(heaviest);
      int[] row = points.row(heaviest);
      for (int point = 0; point < left.length; point++) {
        if (left[point] > 0 && row[point] <= tripled) {
          share(gains, point, radius, -left[point]);
          left[point] = 0;
        }
      }
    }
    keepIfBetter(centers.toArray());
    return Arrays.stream(left).sum() <= outliers;
  }

  private void share(long[] gains, int point, int radius, long weight) {
    int[] row = points.row(point);
    for (int other = 0; other < row.length; other++) {
      gains[other] += row[other] <= radius ? weight : 0;
    }
  }

  /**
   * Returns the best centers' slots, after using spare centers and moving each to its cluster's
   * middle.
   */
  int[] polished() {
    useSpareCenters();
    for (int round = 0, before = Integer.MAX_VALUE;
        round < MOST_POLISHES && bestRadius < before;
        round++) {
      before = bestRadius;
      int[] owners = new int[points.size()];
      int[] away = distances(best, owners);
      keepIfBetter(
          Arrays.stream(best)
              .map(
                  center ->
                      middle(
                          IntStream.range(0, away.length)
                              .filter(point -> owners[point] == center && away[point] <= bestRadius)
                              .toArray()))
              .toArray());
    }
    return Arrays.stream(best).map(center -> points.slots[center]).toArray();
  }

  private void useSpareCenters() {
    IntList centers = IntList.of(best);
    int[] owners = new int[points.size()];
    int[] away = distances(best, owners);
    while (centers.size() < k && bestRadius > 0) {
      int edge = 0;
      while (away[edge] != bestRadius) {
        edge++;
      }
      centers.add(edge);
      lower(away, owners, edge);
      bestRadius = radius(away);
    }
    best = centers.toArray();
  }

  private int middle(int[] cluster) {
    int middle = cluster[0];
    int least = Integer.MAX_VALUE;
    for (int candidate : cluster) {
      int[] row = points.row(candidate);
      int radius = Arrays.stream(cluster).map(point -> row[point]).max().orElseThrow();
      if (radius < least) {
        least = radius;
        middle = candidate;
      }
    }
    return middle;
  }

  private void keepIfBetter(int[] centers) {
    int radius = radius(distances(centers, new int[points.size()]));
    if (radius <= bestRadius) {
      bestRadius = radius;
      best = centers;
    }
  }

  /** Returns the largest distance that is left once the outliers' weight is taken off the top. */
  private int radius(int[] away) {
    long[] order = new long[away.length];
    Arrays.setAll(order, point -> (long) away[point] << 32 | point);
    Arrays.sort(order);
    int at = order.length - 1;
    for (long dropped = points.weights[(int) order[at]]; dropped <= outliers && at > 0; ) {
      dropped += points.weights[(int) order[--at]];
    }
    return away[(int) order[at]];
  }

  private int[] distances(int[] centers, int[] owners) {
    int[] away = new int[points.size()];
    Arrays.fill(away, Integer.MAX_VALUE);
    for (int center : centers) {
      lower(away, owners, center);
    }
    return away;
  }

  private void lower(int[] away, int[] owners, int center) {
    int[] row = points.row(center);
    for (int point = 0; point < away.length; point++) {
      if (row[point] < away[point]) {
        away[point] = row[point];
        owners[point] = center;
      }
    }
  }
}
