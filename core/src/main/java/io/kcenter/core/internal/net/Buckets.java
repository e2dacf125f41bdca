package io.kcenter.core.internal.net;

import io.kcenter.core.internal.space.Space;
import java.util.Arrays;

/**
 * The live points, in the buckets of closed nodes. A point's row is its <em>slot</em>, and changes
 * as others come and go; its id's entry does not.
 */
final class Buckets<P> {
  /** A slot in no bucket, for the point that is being placed. */
  static final int PROBE = 0;

  final Space<P> points;
  final Nodes<P> nodes;
  final Chunks chunks = new Chunks(this::resize);

  private final IdIndex ids;
  private int[] entries = new int[0];

  Buckets(Space<P> points, IdIndex ids) {
    this.points = points;
    this.ids = ids;
    nodes = new Nodes<>(points.sibling(), chunks);
    chunks.reserve(2 * Chunks.ROWS);
  }

  private void resize(int slots) {
    points.resize(slots);
    entries = Arrays.copyOf(entries, slots);
  }

  int entry(int slot) {
    return entries[slot];
  }

  int bucket(int slot) {
    return chunks.owner(slot);
  }

  /** Returns the distance from a node's place to the point in a slot. */
  double distance(int node, int slot) {
    return nodes.places.distance(node, points, slot);
  }

  /** Adds a copy of a row's point to a bucket, as that of an entry. The radius is the caller's. */
  void append(int bucket, Space<P> space, int row, int entry) {
    int slot = chunks.append(bucket, nodes.last(bucket));
    nodes.setMembers(bucket, slot, nodes.size(bucket) + 1);
    nodes.recount(bucket, 1);
    fill(slot, space, row, entry);
  }

  /** Takes a point out of its bucket; the bucket's last point takes its slot. */
  void remove(int slot) {
    int bucket = bucket(slot);
    int last = nodes.last(bucket);
    if (last != slot) {
      fill(slot, points, last, entries[last]);
    }
    points.release(last);
    nodes.setMembers(bucket, chunks.dropLast(last), nodes.size(bucket) - 1);
    nodes.recount(bucket, -1);
  }

  /** Moves a point to another bucket, and widens that one's radius to the given distance. */
  void move(int slot, int bucket, double distance) {
    append(bucket, points, slot, entries[slot]);
    nodes.widen(bucket, distance);
    remove(slot);
  }

  private void fill(int slot, Space<P> space, int row, int entry) {
    points.copy(slot, space, row);
    entries[slot] = entry;
    ids.setSlot(entry, slot);
  }

  /** Returns the distance from a node's place to the furthest point of a bucket. */
  double reach(int node, int bucket) {
    double reach = 0;
    for (int top = nodes.last(bucket); top != Nodes.NONE; top = chunks.before(top)) {
      for (int slot = Chunks.firstInChunk(top); slot <= top; slot++) {
        double distance = distance(node, slot);
        reach = distance > reach ? distance : reach;
      }
    }
    return reach;
  }

  long heapBytes() {
    return points.heapBytes() + nodes.heapBytes() + chunks.heapBytes() + 4L * entries.length;
  }
}
