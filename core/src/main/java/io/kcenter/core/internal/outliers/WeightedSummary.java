package io.kcenter.core.internal.outliers;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.query.Clusters;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Gonzalez;
import io.kcenter.core.internal.space.Space;
import java.util.Arrays;

/**
 * A long greedy run's centers, each weighted by the ids nearest to it, and their distances. The
 * distances are {@link Scales#pack packed}, which keeps their order and halves their size.
 */
final class WeightedSummary {
  /** Their distances take 64 MB. */
  private static final int MOST_POINTS = 4096;

  /** The modelled nanoseconds that those distances may take. */
  private static final double MOST_WORK = 1.5e9;

  final int[] slots;
  final long[] weights;

  /** Every id is within this distance of the point that counts it. */
  final double spread;

  private final int[][] rows;

  <P> WeightedSummary(Net<P> net, int points) {
    Cover cover = Gonzalez.solve(net, points, 0.1);
    slots = cover.centers();
    spread = cover.radius();
    weights = Clusters.sizes(net, Arrays.stream(slots).mapToObj(net::point).toList());
    Space<P> space = net.space();
    rows = new int[slots.length][slots.length];
    for (int point = 0; point < slots.length; point++) {
      for (int other = 0; other < point; other++) {
        rows[point][other] = Scales.pack(space.metricDistance(slots[point], space, slots[other]));
        rows[other][point] = rows[point][other];
      }
    }
  }

  /** Returns the size of the largest summary that is affordable. */
  static int mostPoints(Net<?> net) {
    return (int) Math.min(MOST_POINTS, Math.sqrt(2 * MOST_WORK / net.space().metricDistanceCost()));
  }

  int size() {
    return slots.length;
  }

  int[] row(int point) {
    return rows[point];
  }
}
