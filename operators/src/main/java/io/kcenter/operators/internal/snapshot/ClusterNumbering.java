package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Center;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.query.NearestPairs;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries cluster numbers from one snapshot to the next. */
public final class ClusterNumbering<P> {
  private final Metric<P> metric;
  private final List<Cluster<P>> clusters = new ArrayList<>();
  private final List<Cluster<P>> departed = new ArrayList<>();
  private final List<Center<P>> arrived = new ArrayList<>();

  private ClusterNumbering(Metric<P> metric) {
    this.metric = metric;
  }

  /**
   * Numbers the centers, and sorts them by number. A center that stays keeps its number; the others
   * pair off with departed ones, nearest pairs first; any left over take the lowest unused numbers.
   */
  public static <P> List<Cluster<P>> inherit(
      Metric<P> metric, @Nullable Snapshot<P> before, List<Center<P>> centers) {
    ClusterNumbering<P> numbering = new ClusterNumbering<>(metric);
    numbering.matchIds(before == null ? List.of() : before.clusters(), centers);
    numbering.matchPlaces();
    numbering.numberTheRest();
    numbering.clusters.sort(Comparator.comparingInt(Cluster::number));
    return numbering.clusters;
  }

  private void matchIds(List<Cluster<P>> before, List<Center<P>> centers) {
    Map<Object, Deque<Cluster<P>>> byName = new LinkedHashMap<>();
    for (Cluster<P> cluster : before) {
      byName.computeIfAbsent(nameOf(cluster.center()), unused -> new ArrayDeque<>(1)).add(cluster);
    }
    for (Center<P> center : centers) {
      Deque<Cluster<P>> namesakes = byName.get(nameOf(center));
      if (namesakes == null || namesakes.isEmpty()) {
        arrived.add(center);
      } else {
        clusters.add(new Cluster<>(namesakes.remove().number(), center, null));
      }
    }
    byName.values().forEach(departed::addAll);
  }

  /**
   * A live point keeps its id as it moves; a fixed center's id may be missing, or a live point's
   * too.
   */
  private static Object nameOf(Center<?> center) {
    return center.fixed() || center.id() == null ? center : center.id();
  }

  private void matchPlaces() {
    if (departed.isEmpty() || arrived.isEmpty()) {
      return;
    }
    int dimension = Points.dimension(arrived.get(0).point());
    if (dimension != Points.dimension(departed.get(0).center().point())) {
      return;
    }
    int[] partners =
        NearestPairs.of(
            Space.of(metric, dimension),
            arrived.stream().map(Center::point).toList(),
            departed.stream().map(cluster -> cluster.center().point()).toList());
    List<Center<P>> centers = List.copyOf(arrived);
    arrived.clear();
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] < 0) {
        arrived.add(centers.get(i));
      } else {
        clusters.add(new Cluster<>(departed.get(partners[i]).number(), centers.get(i), null));
      }
    }
  }

  private void numberTheRest() {
    BitSet used = new BitSet();
    clusters.forEach(cluster -> used.set(cluster.number()));
    int number = -1;
    for (Center<P> center : arrived) {
      number = used.nextClearBit(number + 1);
      clusters.add(new Cluster<>(number, center, null));
    }
  }
}
