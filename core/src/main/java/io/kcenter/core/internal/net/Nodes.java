package io.kcenter.core.internal.net;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The links of all nodes in one flat array, 32 bytes each.
 *
 * <p>A node of scale s is in the nets of all scales up to s, and within 2^(s+1) of its parent. A
 * node's children form one list, by falling scale, twins last; each run of equal scale is a scale
 * list. Slot 0 is no node, so its point can hold a probe.
 */
public final class Nodes {
  public static final int NONE = 0;

  /**
   * A flag in the drift of a node whose search was capped: it is separated from its siblings at
   * most.
   */
  static final int UNSEPARATED = 128;

  // An array's header takes 16 bytes, so starting at cell 4 keeps each node within one cache line
  // whenever the array is aligned, as large ones are.
  private static final int FIRST = 4;
  private static final int NEXT = 5;
  private static final int SCALE_AND_DRIFT = 6;
  private static final int PARENT_DISTANCE = 7;
  private static final int RADIUS = 8;
  private static final int PARENT = 9;

  /** The sibling before; for a first child, the last one. */
  private static final int PREVIOUS = 10;

  private static final int ID_HASH = 11;
  private static final int STRIDE = 8;

  private int[] cells;

  /** Ids per subtree. Kept from the first time that someone asks, since they slow updates. */
  private int @Nullable [] counts;

  Nodes(int capacity) {
    this(new int[FIRST + Math.multiplyExact(capacity, STRIDE)]);
  }

  private Nodes(int[] cells) {
    this.cells = cells;
  }

  public int first(int node) {
    return cells[node * STRIDE + FIRST];
  }

  public int next(int node) {
    return cells[node * STRIDE + NEXT];
  }

  int last(int node) {
    return cells[first(node) * STRIDE + PREVIOUS];
  }

  public int parent(int node) {
    return cells[node * STRIDE + PARENT];
  }

  public int scale(int node) {
    return cells[node * STRIDE + SCALE_AND_DRIFT] >> 8;
  }

  /** Returns a child unless it is a twin, for walks that visit each place once. */
  public int unlessTwin(int child) {
    return child == NONE || scale(child) == Scales.TWIN ? NONE : child;
  }

  /** Returns how far the node has moved since it was separated, in 64ths of its span. */
  int drift(int node) {
    return cells[node * STRIDE + SCALE_AND_DRIFT] & 0xFF;
  }

  void setScale(int node, int scale, int drift) {
    cells[node * STRIDE + SCALE_AND_DRIFT] = scale << 8 | drift;
  }

  /** Returns the distance to the parent, rounded up. */
  public double parentDistance(int node) {
    return Scales.unpack(cells[node * STRIDE + PARENT_DISTANCE]);
  }

  void setParentDistance(int node, double distance) {
    cells[node * STRIDE + PARENT_DISTANCE] = Scales.pack(distance);
  }

  /** Returns a bound on the distance to every descendant. */
  public double radius(int node) {
    return Scales.unpack(cells[node * STRIDE + RADIUS]);
  }

  void setRadius(int node, double radius) {
    cells[node * STRIDE + RADIUS] = Scales.pack(radius);
  }

  /** Bounds the distance from a node to a child, its later siblings and all below them. */
  public double reach(int node, int child) {
    // Not four times the span: the span of the lowest scale rounds to 0.
    double byScale = Scales.span(scale(child) + 2);
    double radius = radius(node);
    return byScale < radius ? byScale : radius;
  }

  int idHash(int node) {
    return cells[node * STRIDE + ID_HASH];
  }

  void setIdHash(int node, int hash) {
    cells[node * STRIDE + ID_HASH] = hash;
  }

  /** Wipes a slot; a free slot's sibling link leads to the next free one. */
  void reset(int node, int nextFree) {
    Arrays.fill(cells, node * STRIDE + FIRST, (node + 1) * STRIDE + FIRST, 0);
    cells[node * STRIDE + NEXT] = nextFree;
    if (counts != null) {
      counts[node] = 1;
    }
  }

  /** Puts a node at the head of its scale list under a parent; a twin goes last. */
  void link(int parent, int node) {
    int scale = scale(node);
    int before = first(parent);
    if (before == NONE || scale == Scales.TWIN || scale(last(parent)) > scale) {
      append(parent, node);
      return;
    }
    while (scale(before) > scale) {
      before = next(before);
    }
    int previous = cells[before * STRIDE + PREVIOUS];
    cells[before == first(parent) ? parent * STRIDE + FIRST : previous * STRIDE + NEXT] = node;
    cells[before * STRIDE + PREVIOUS] = node;
    adopt(parent, node, previous, before);
  }

  void append(int parent, int node) {
    int first = first(parent);
    int last = first == NONE ? node : last(parent);
    cells[first == NONE ? parent * STRIDE + FIRST : last * STRIDE + NEXT] = node;
    cells[first(parent) * STRIDE + PREVIOUS] = node;
    adopt(parent, node, last, NONE);
  }

  private void adopt(int parent, int node, int previous, int next) {
    cells[node * STRIDE + PREVIOUS] = previous;
    cells[node * STRIDE + NEXT] = next;
    cells[node * STRIDE + PARENT] = parent;
    recount(parent, node, 1);
  }

  /** Takes a node, with everything below it, out of its parent's list. */
  void unlink(int node) {
    int parent = parent(node);
    int first = first(parent);
    int previous = cells[node * STRIDE + PREVIOUS];
    int next = next(node);
    cells[node == first ? parent * STRIDE + FIRST : previous * STRIDE + NEXT] = next;
    cells[(next == NONE ? first : next) * STRIDE + PREVIOUS] = previous;
    recount(parent, node, -1);
  }

  void makeRoot(int node) {
    cells[node * STRIDE + NEXT] = NONE;
    cells[node * STRIDE + PARENT] = NONE;
    setParentDistance(node, 0);
    setScale(node, Scales.ROOT, drift(node));
  }

  private void recount(int parent, int subtree, int sign) {
    if (counts != null) {
      for (int node = parent; node != NONE; node = parent(node)) {
        counts[node] += sign * counts[subtree];
      }
    }
  }

  /** Returns the number of ids at and below each node; the array is live, not a copy. */
  public int[] counts(int root) {
    if (counts == null) {
      int[] order = new int[cells.length / STRIDE];
      int length = 0;
      order[length++] = root;
      for (int i = 0; i < length; i++) {
        for (int child = first(order[i]); child != NONE; child = next(child)) {
          order[length++] = child;
        }
      }
      counts = new int[order.length];
      for (int i = length - 1; i >= 0; i--) {
        counts[parent(order[i])] += ++counts[order[i]];
      }
    }
    return counts;
  }

  /** Gives a node another slot, which must be unused. */
  void relocate(int from, int to) {
    System.arraycopy(cells, from * STRIDE + FIRST, cells, to * STRIDE + FIRST, STRIDE);
    for (int child = first(to); child != NONE; child = next(child)) {
      cells[child * STRIDE + PARENT] = to;
    }
    int parent = parent(to);
    if (parent != NONE) {
      int previous = cells[to * STRIDE + PREVIOUS];
      cells[first(parent) == from ? parent * STRIDE + FIRST : previous * STRIDE + NEXT] = to;
      cells[(next(to) == NONE ? first(parent) : next(to)) * STRIDE + PREVIOUS] = to;
    }
    if (counts != null) {
      counts[to] = counts[from];
    }
  }

  void resize(int capacity) {
    cells = Arrays.copyOf(cells, FIRST + Math.multiplyExact(capacity, STRIDE));
    if (counts != null) {
      counts = Arrays.copyOf(counts, capacity);
    }
  }

  Nodes freeze(int slots) {
    return new Nodes(Arrays.copyOf(cells, FIRST + slots * STRIDE));
  }

  long heapBytes() {
    return 4L * cells.length + (counts == null ? 0 : 4L * counts.length);
  }
}
