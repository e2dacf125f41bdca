package io.kcenter.core.internal.outliers;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.query.ClusterSizes;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Gonzalez;
import io.kcenter.core.internal.space.Space;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A long greedy run's centers, each weighted by the ids nearest to it, and their distances. The
 * distances are {@link Scales#pack packed}, which keeps their order and halves their size.
 */
final class WeightedSummary {
  /** Above this many points, 64 MB of rows, distances are computed anew each time. */
  static final int MOST_CACHED = 4096;

  final int[] slots;
  final long[] weights;

  /** Every id is within this distance of the point that counts it. */
  final double spread;

  private final Space<?> space;
  private final int[] @Nullable [] rows;

  <P> WeightedSummary(Net<P> net, int points) {
    Cover cover = Gonzalez.solve(net, points, 0.1);
    slots = cover.centers();
    spread = cover.radius();
    weights = ClusterSizes.count(net, Arrays.stream(slots).mapToObj(net::point).toList());
    space = net.space();
    rows = new int[slots.length][];
  }

  int size() {
    return slots.length;
  }

  int[] row(int point) {
    int[] row = rows[point];
    if (row == null) {
      row = new int[slots.length];
      for (int other = 0; other < row.length; other++) {
        int[] known = rows[other];
        row[other] =
            known != null
                ? known[point]
                : Scales.pack(space.metricDistance(slots[point], slots[other]));
      }
      if (slots.length <= MOST_CACHED) {
        rows[point] = row;
      }
    }
    return row;
  }
}
