package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.core.internal.net.Nodes.ROOT;

/** Follows points that leave: tightens radii, drops empty net points, and closes small lists. */
final class Upkeep<P> {
  /** Half of what opens a bucket, so that one id cannot open and close it again and again. */
  private static final int MOST_TO_CLOSE = BucketOpener.FULL / 2;

  /** A bucket that has come down to this size makes its list worth a look. */
  private static final int NEARLY_EMPTY = 4;

  /** A larger bucket could not be divided, so its radius would not help a query either. */
  private static final int MOST_TO_TIGHTEN = 1024;

  private final Buckets<P> buckets;
  private final Nodes<P> nodes;

  Upkeep(Buckets<P> buckets) {
    this.buckets = buckets;
    nodes = buckets.nodes;
  }

  /** Notes that a point has left a bucket or moved in it. Nodes may change their numbers. */
  void afterDeparture(int bucket) {
    int size = nodes.size(bucket);
    if (size <= MOST_TO_TIGHTEN) {
      int departures = nodes.departures(bucket) + 1;
      boolean isDue = 2 * departures > size;
      nodes.setDepartures(bucket, isDue ? 0 : departures);
      if (isDue && shrink(bucket, buckets.reach(bucket, bucket))) {
        tighten(nodes.parent(bucket));
      }
    }
    if (size <= NEARLY_EMPTY) {
      prune(bucket);
    }
  }

  private boolean shrink(int node, double radius) {
    double before = nodes.radius(node);
    nodes.setRadius(node, Math.min(before, radius));
    return nodes.radius(node) < before;
  }

  /** Bounds an open node's radius by its members', and so on upwards while that helps. */
  private void tighten(int from) {
    int node = from;
    while (node != NONE && shrink(node, reachOfMembers(node))) {
      node = nodes.parent(node);
    }
  }

  private double reachOfMembers(int node) {
    double reach = 0;
    for (int top = nodes.last(node); top != NONE; top = nodes.lists.before(top)) {
      for (int member = top; member >= Chunks.firstInChunk(top); member--) {
        reach =
            Math.max(reach, Scales.sum(nodes.places.distance(node, member), nodes.radius(member)));
        if (reach >= nodes.radius(node)) {
          return reach;
        }
      }
    }
    return reach;
  }

  /** Removes what a bucket, and then each list above it, no longer needs. */
  void prune(int bucket) {
    boolean hasLostAPlace = false;
    int node = bucket;
    for (int parent = nodes.parent(node); parent != NONE; parent = nodes.parent(node)) {
      if (nodes.size(node) == 0 && !nodes.repeatsParent(node)) {
        nodes.remove(node);
        hasLostAPlace = true;
      }
      if (nodes.size(parent) == 1) {
        nodes.collapse(parent);
      } else if (!tryToClose(parent)) {
        if (hasLostAPlace) {
          tighten(parent);
        }
        break;
      }
      node = parent;
    }
    // A far point that has gone must not leave its scale behind.
    while (nodes.isOpen(ROOT) && nodes.size(ROOT) == 2 && nodes.size(nodes.first(ROOT)) == 0) {
      nodes.remove(nodes.first(ROOT));
      nodes.collapse(ROOT);
    }
  }

  private boolean tryToClose(int node) {
    int points = 0;
    for (int top = nodes.last(node); top != NONE; top = nodes.lists.before(top)) {
      for (int member = Chunks.firstInChunk(top); member <= top; member++) {
        points += nodes.size(member);
        if (nodes.isOpen(member) || points > MOST_TO_CLOSE) {
          return false;
        }
      }
    }
    double radius = 0;
    for (int member : nodes.members(node)) {
      radius = Math.max(radius, buckets.reach(node, member));
    }
    // A point that came from another branch can lie beyond this node's cover.
    if (radius > Scales.cover(nodes.scale(node))) {
      return false;
    }
    int first = nodes.first(node);
    for (int member = nodes.last(node); member != first; member = nodes.last(node)) {
      while (nodes.size(member) > 0) {
        buckets.move(nodes.last(member), first, 0);
      }
      nodes.remove(member);
    }
    nodes.collapse(node);
    nodes.setRadius(node, radius);
    nodes.setDepartures(node, 0);
    nodes.setWaiting(node, 0);
    return true;
  }
}
