package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Center;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.query.ClusterNumbers;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns centers into a snapshot's clusters; see {@link ClusterNumbers}. */
public final class ClusterNumbering {
  private ClusterNumbering() {}

  /** Numbers the centers after those of an earlier snapshot, and sorts them by number. */
  public static <P> List<Cluster<P>> inherit(
      Metric<P> metric, @Nullable Snapshot<P> before, List<Center<P>> centers) {
    List<Cluster<P>> earlier = before == null ? List.of() : before.clusters();
    int[] numbers =
        ClusterNumbers.inherit(
            metric,
            earlier.stream().map(Cluster::center).toList(),
            earlier.stream().mapToInt(Cluster::number).toArray(),
            centers);
    return IntStream.range(0, numbers.length)
        .mapToObj(i -> new Cluster<>(numbers[i], centers.get(i), null))
        .sorted(Comparator.comparingInt(Cluster::number))
        .toList();
  }
}
