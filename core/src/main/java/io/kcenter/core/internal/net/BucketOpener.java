package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Buckets.PROBE;
import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.space.Space;

/**
 * Opens a full bucket into a scale list, if that divides it well. In high dimension it does not,
 * since nearly every point would be a net point, and the bucket just grows.
 */
final class BucketOpener<P> {
  static final int FULL = 48;

  /** A list is worth having only if its members stand for this many points each, on average. */
  static final int POINTS_PER_MEMBER = 8;

  private final Buckets<P> buckets;
  private final Nodes<P> nodes;
  private final Descent<P> descent;
  private final Upkeep<P> upkeep;
  private final NeighbourSearch<P> neighbours;

  BucketOpener(Buckets<P> buckets, Descent<P> descent, Upkeep<P> upkeep) {
    this.buckets = buckets;
    this.descent = descent;
    this.upkeep = upkeep;
    nodes = buckets.nodes;
    neighbours = new NeighbourSearch<>(buckets);
  }

  /** Each attempt waits for as many arrivals as it may cost, so inserts stay cheap on average. */
  void afterArrival(int bucket) {
    if (nodes.size(bucket) < FULL) {
      return;
    }
    if (nodes.waiting(bucket) > 0) {
      nodes.setWaiting(bucket, nodes.waiting(bucket) - 1);
    } else if (nodes.radius(bucket) > 0) {
      nodes.setWaiting(bucket, nodes.size(bucket));
      tryToOpen(bucket);
    }
  }

  private void tryToOpen(int bucket) {
    double radius = nodes.radius(bucket);
    int scale = Math.min(Scales.finerThan(radius), nodes.scale(bucket) - 1);

    if (scale <= Scales.CLOSED || !neighbours.surround(bucket, scale)) {
      return;
    }
    int[] slots = nodes.members(bucket);
    int most = Math.min(Descent.LONGEST_LIST, slots.length / POINTS_PER_MEMBER);
    Space<P> chosen = buckets.points.sibling();
    chosen.resize(most + 1);
    chosen.copy(0, nodes.places, bucket);
    int count = 1;
    for (int slot : slots) {
      chosen.nearestRow(0, count, buckets.points, slot);
      if (chosen.nearestDistance() > Scales.spacing(scale)
          && neighbours.tooNearInSurroundings(slot) == NONE) {
        chosen.copy(count++, buckets.points, slot);
        if (count > most) {
          return;
        }
      }
    }
    int first = nodes.split(bucket, scale);
    for (int i = 1; i < count; i++) {
      nodes.addMember(bucket, chosen, i);
    }
    distribute(slots, first);
    upkeep.prune(first);
  }

  /** Moves the points of a new list's first bucket to the members that are nearest to them. */
  private void distribute(int[] slots, int first) {
    int parent = nodes.parent(first);
    int scale = nodes.listScale(parent);
    double radius = 0;
    // Last first, so that a point that takes over a slot has had its turn.
    for (int i = slots.length - 1; i >= 0; i--) {
      int slot = slots[i];
      int nearest = nodes.nearestMember(parent, buckets.points, slot);
      double distance = nodes.nearestDistance;
      int neighbour =
          distance > Scales.spacing(scale) ? neighbours.tooNearInSurroundings(slot) : NONE;
      if (neighbour != NONE && neighbour != NeighbourSearch.GAVE_UP) {
        buckets.points.copy(PROBE, buckets.points, slot);
        descent.widenAbove(neighbour);
        buckets.move(slot, descent.from(neighbour), 0);
      } else if (nearest != first) {
        buckets.move(slot, nearest, distance);
      } else {
        radius = Math.max(radius, distance);
      }
    }
    nodes.setRadius(first, radius);
    nodes.setDepartures(first, 0);
    if (nodes.radius(first) < nodes.radius(parent)) {
      nodes.setWaiting(first, 0);
    }
  }
}
