package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Buckets.PROBE;

import io.kcenter.core.internal.space.Space;
import org.jspecify.annotations.Nullable;

/** The parts of one net, for points of one dimension, and the updates that keep them in step. */
final class Tree<P> {
  final int dimension;
  final IdIndex ids = new IdIndex();
  final Demands demands = new Demands();
  final Buckets<P> buckets;
  final Nodes<P> nodes;
  @Nullable Ages ages;
  @Nullable NetImage<P> image;

  /** Keeps the JIT from dropping the reads of {@link Prefetch}. */
  long prefetched;

  private final Descent<P> descent;
  private final Upkeep<P> upkeep;
  private final BucketOpener<P> opener;

  Tree(Space<P> points, int dimension) {
    this.dimension = dimension;
    buckets = new Buckets<>(points, ids);
    nodes = buckets.nodes;
    descent = new Descent<>(buckets);
    upkeep = new Upkeep<>(buckets);
    opener = new BucketOpener<>(buckets, descent, upkeep);
  }

  /** Must come before any change to an entry's id, point, demand or age. */
  void beforeChange(int entry) {
    if (image != null) {
      image.preserve(entry);
    }
  }

  /** Gives a point to an entry that has none. */
  void insert(int entry, P point) {
    buckets.points.set(PROBE, point);
    insertProbe(entry);
  }

  void insertProbe(int entry) {
    int bucket = descent.fromRoot();
    buckets.append(bucket, buckets.points, PROBE, entry);
    opener.afterArrival(bucket);
    buckets.points.release(PROBE);
  }

  /** Gives an entry another point. One within its bucket's radius needs no search. */
  void move(int entry, P point) {
    buckets.points.set(PROBE, point);
    int slot = ids.slot(entry);
    int bucket = buckets.bucket(slot);
    if (buckets.distance(bucket, PROBE) > nodes.radius(bucket)) {
      remove(slot);
      insertProbe(entry);
      return;
    }
    buckets.points.copy(slot, buckets.points, PROBE);
    descent.widenAbove(bucket);
    if (nodes.size(bucket) < BucketOpener.FULL) {
      upkeep.afterDeparture(bucket);
    } else {
      // Points that could not be divided may have moved so that they can.
      opener.afterArrival(bucket);
    }
    buckets.points.release(PROBE);
  }

  /** Takes a point away from its entry. */
  void remove(int slot) {
    int bucket = buckets.bucket(slot);
    buckets.remove(slot);
    upkeep.afterDeparture(bucket);
  }

  /** Drops the id, demand and age of an entry that has no point. */
  void forget(int entry) {
    ids.remove(entry);
    demands.set(entry, Demands.ONE);
    if (ages != null) {
      ages.remove(entry);
    }
  }

  /** Returns the live slots, bucket by bucket, for nodes in a given order. */
  int[] slots(int[] order) {
    int[] slots = new int[ids.size()];
    int length = 0;
    for (int node : order) {
      if (!nodes.isOpen(node)) {
        nodes.members(node, slots, length);
        length += nodes.size(node);
      }
    }
    return slots;
  }

  long heapBytes() {
    return buckets.heapBytes()
        + ids.heapBytes()
        + demands.heapBytes()
        + (ages == null ? 0 : ages.heapBytes());
  }
}
