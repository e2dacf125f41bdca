package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Buckets.PROBE;
import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.core.internal.net.Nodes.ROOT;

/**
 * Finds the probe a bucket, and widens the radii on the way there.
 *
 * <p>It steps to the nearest member of each list. Where none covers the probe, the probe becomes a
 * net point itself, unless one in another branch is too near: then it goes on from that one. Only
 * where a list is full, or the search through the branches gives up, as in high dimension, does it
 * settle for a member that does not cover it. Answers rest on the radii alone, so they stay right.
 */
final class Descent<P> {
  static final int LONGEST_LIST = 64;

  private final Buckets<P> buckets;
  private final Nodes<P> nodes;
  private final NeighbourSearch<P> neighbours;

  /** From the probe to the node that the descent has reached. */
  private double distance;

  Descent(Buckets<P> buckets) {
    this.buckets = buckets;
    nodes = buckets.nodes;
    neighbours = new NeighbourSearch<>(buckets);
  }

  int fromRoot() {
    if (nodes.size(ROOT) == 0) {
      nodes.clear(ROOT);
      nodes.places.copy(ROOT, buckets.points, PROBE);
    }
    return from(ROOT);
  }

  /** Starts at a node whose ancestors' radii already reach the probe. */
  int from(int start) {
    int node = start;
    distance = buckets.distance(node, PROBE);
    while (true) {
      node = throughCovers(node);
      boolean isOpen = nodes.isOpen(node);
      int covering = isOpen || (distance > 0 && isFullOfTwins(node)) ? findOrAddCover(node) : NONE;
      if (covering == NONE) {
        nodes.widen(node, distance);
        if (!isOpen) {
          return node;
        }
      }
      node = covering != NONE ? covering : nodes.nearestMember(node, buckets.points, PROBE);
      distance = buckets.distance(node, PROBE);
    }
  }

  /** Steps down while a list covers the probe, which is nearly all of an insert's work. */
  private int throughCovers(int start) {
    int node = start;
    double toNode = distance;
    while (nodes.isOpen(node)) {
      int nearest = nodes.nearestMember(node, buckets.points, PROBE);
      double cover = Scales.cover(nodes.listScale(node));
      if (nodes.nearestDistance > cover || toNode > 2 * cover) {
        break;
      }
      nodes.widen(node, toNode);
      node = nearest;
      toNode = nodes.nearestDistance;
    }
    distance = toNode;
    return node;
  }

  /** A large bucket of ids at one place stays apart, so that nothing has to sort them out again. */
  private boolean isFullOfTwins(int bucket) {
    return nodes.radius(bucket) == 0 && nodes.size(bucket) >= BucketOpener.FULL;
  }

  /** Returns a node of a lower scale that covers the probe, or none if that costs too much. */
  private int findOrAddCover(int node) {
    int listScale = nodes.listScale(node);
    int scale = Math.max(listScale, Math.min(Scales.finerThan(distance), nodes.scale(node) - 1));
    boolean hasRoom = scale > listScale || (nodes.isOpen(node) && nodes.size(node) < LONGEST_LIST);
    int neighbour = hasRoom ? neighbours.tooNear(PROBE, scale, node) : NeighbourSearch.GAVE_UP;
    if (neighbour == NeighbourSearch.GAVE_UP) {
      return NONE;
    }
    if (neighbour != NONE) {
      widenAbove(neighbour);
      return neighbour;
    }
    if (scale > listScale) {
      nodes.split(node, scale);
    }
    nodes.widen(node, distance);
    return nodes.addMember(node, buckets.points, PROBE);
  }

  /** Makes the radii of a node's ancestors reach the probe. */
  void widenAbove(int node) {
    for (int above = nodes.parent(node); above != NONE; above = nodes.parent(above)) {
      nodes.widen(above, buckets.distance(above, PROBE));
    }
  }
}
