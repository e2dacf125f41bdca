package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.core.internal.net.Nodes.ROOT;

import io.kcenter.core.internal.space.Space;

/**
 * Looks through all branches for a net point that a place is not separated from. Only a new net
 * point needs this. It joins the nets of its scale and of all lower ones, so it must be more than
 * 2^s from every other net point, where s is the lower of their two scales.
 */
final class NeighbourSearch<P> {
  /** The answer of a search that took too long; no net point may be added then. */
  static final int GAVE_UP = -1;

  /** Far more than a low dimension needs. */
  private static final int MOST_DISTANCES = 4096;

  private final Nodes<P> nodes;
  private final Space<P> points;
  private final IntList pending = new IntList();

  /** The nodes at the scale that reach into a bucket; see {@link #surround}. */
  private final IntList surroundings = new IntList();

  private int scale;
  private int distances;

  NeighbourSearch(Buckets<P> buckets) {
    nodes = buckets.nodes;
    points = buckets.points;
  }

  /**
   * Returns a node that a point is too near to for a scale, or none. It searches below a node, and
   * then below each of its ancestors: the likeliest branches first.
   */
  int tooNear(int slot, int newScale, int start) {
    scale = newScale;
    distances = 0;
    int found = searchBelow(start, slot);
    for (int searched = start;
        found == NONE && searched != ROOT;
        searched = nodes.parent(searched)) {
      found = searchMembers(nodes.parent(searched), searched, slot);
    }
    return found;
  }

  private int searchBelow(int node, int slot) {
    double distance = nodes.places.distance(node, points, slot);
    int listScale = nodes.listScale(node);
    if (listScale < scale && distance <= Scales.separation(Math.min(scale, nodes.scale(node)))) {
      return node;
    }
    return nodes.isOpen(node)
            && distance
                <= Scales.sum(nodes.radius(node), Scales.separation(Math.min(scale, listScale)))
        ? searchMembers(node, NONE, slot)
        : NONE;
  }

  private int searchMembers(int node, int skipped, int slot) {
    distances += nodes.size(node);
    if (distances > MOST_DISTANCES) {
      return GAVE_UP;
    }
    for (int top = nodes.last(node); top != NONE; top = nodes.lists.before(top)) {
      for (int member = Chunks.firstInChunk(top); member <= top; member++) {
        int found = member == skipped ? NONE : searchBelow(member, slot);
        if (found != NONE) {
          return found;
        }
      }
    }
    return NONE;
  }

  /** Does the part of the search that all points of a bucket share. Returns false if it gave up. */
  boolean surround(int bucket, int newScale) {
    scale = newScale;
    double range = Scales.sum(nodes.radius(bucket), Scales.separation(scale));
    surroundings.clear();
    pending.clear();
    pending.add(ROOT);
    for (int measured = 0; pending.size() > 0 && measured < MOST_DISTANCES; measured++) {
      int node = pending.removeLast();
      double reach = nodes.isOpen(node) ? Scales.sum(nodes.radius(node), range) : range;
      if (node == bucket || nodes.places.distance(node, bucket) > reach) {
        continue;
      }
      if (nodes.listScale(node) < scale) {
        surroundings.add(node);
      } else {
        for (int top = nodes.last(node); top != NONE; top = nodes.lists.before(top)) {
          for (int member = Chunks.firstInChunk(top); member <= top; member++) {
            pending.add(member);
          }
        }
      }
    }
    return pending.size() == 0;
  }

  /** Returns a node outside that bucket which one of its points is too near to, or none. */
  int tooNearInSurroundings(int slot) {
    distances = 0;
    int found = NONE;
    for (int i = 0; i < surroundings.size() && found == NONE; i++) {
      found = searchBelow(surroundings.get(i), slot);
    }
    return found;
  }
}
