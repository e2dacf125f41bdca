package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Center;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    Map<String, Cluster<P>> byId = new LinkedHashMap<>();
    for (Cluster<P> cluster : before) {
      if (cluster.center().id() == null) {
        departed.add(cluster);
      } else {
        byId.put(cluster.center().id(), cluster);
      }
    }
    for (Center<P> center : centers) {
      Cluster<P> kept = byId.remove(center.id());
      if (kept == null) {
        arrived.add(center);
      } else {
        clusters.add(new Cluster<>(kept.number(), center, null));
      }
    }
    departed.addAll(byId.values());
  }

  private void matchPlaces() {
    if (departed.isEmpty() || arrived.isEmpty()) {
      return;
    }
    int dimension = Points.dimension(arrived.get(0).point());
    if (dimension != Points.dimension(departed.get(0).center().point())) {
      return;
    }
    // A space measures far faster than the metric, which matters with thousands of centers.
    Space<P> space = Space.of(metric, dimension);
    int first = departed.size();
    space.resize(first + arrived.size());
    for (int slot = 0; slot < first + arrived.size(); slot++) {
      space.set(
          slot,
          slot < first ? departed.get(slot).center().point() : arrived.get(slot - first).point());
    }
    List<Integer> old =
        IntStream.range(0, first).boxed().collect(Collectors.toCollection(ArrayList::new));
    List<Integer> fresh =
        IntStream.range(first, first + arrived.size())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    while (!old.isEmpty() && !fresh.isEmpty()) {
      // Walk from nearest neighbour to nearest neighbour until two choose each other.
      int center = 0;
      int cluster = nearest(space, fresh.get(center), old, 0);
      for (int next = nearest(space, old.get(cluster), fresh, center);
          next != center;
          next = nearest(space, old.get(cluster), fresh, center)) {
        center = next;
        cluster = nearest(space, fresh.get(center), old, cluster);
      }
      clusters.add(
          new Cluster<>(
              departed.get(old.remove(cluster)).number(),
              arrived.get(fresh.remove(center) - first),
              null));
    }
    List<Center<P>> left = fresh.stream().map(slot -> arrived.get(slot - first)).toList();
    arrived.clear();
    arrived.addAll(left);
  }

  /** Returns the index of the nearest slot; the current one wins a tie, so that the walk ends. */
  private static int nearest(Space<?> space, int from, List<Integer> slots, int current) {
    int nearest = current;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < slots.size(); i++) {
      double distance = space.distance(Math.min(from, slots.get(i)), Math.max(from, slots.get(i)));
      if (distance < least || (distance == least && i == current)) {
        least = distance;
        nearest = i;
      }
    }
    return nearest;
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
