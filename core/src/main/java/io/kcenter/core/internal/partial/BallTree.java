package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Space;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A net's points in an order in which near ones mostly follow each other, so that a ball is a few
 * runs of <em>positions</em>. Each node is one such run, within a radius of one of its points, and
 * has two halves unless that radius is 0. The net's own nodes overlap too much for this, and in
 * high dimension are not divided at all.
 */
final class BallTree<P> {
  static final int ROOT = 0;

  /**
   * Below this depth a node is halved by count, so that no spread of distances makes the tree a
   * chain.
   */
  private static final int DEEPEST_BY_DISTANCE = 48;

  private static final int SAMPLE = 9;

  /** The points again, in rows that are their positions, since walks go by that order. */
  final Space<P> space;

  /** By position. */
  final int[] slots;

  /** By node. The first half of a node is the next node, so a node comes before all below it. */
  final int[] from;

  final int[] to;
  final int[] secondHalf;

  /** A position; while the tree is built, a slot. */
  final int[] pivot;

  /** An inner distance. */
  final double[] radius;

  private final Space<P> bySlot;
  private final int[] positions;
  private int nodes;

  /** The net must have points. */
  BallTree(Net<P> net) {
    bySlot = net.space();
    slots = net.slots();
    from = new int[2 * slots.length];
    to = new int[from.length];
    secondHalf = new int[from.length];
    pivot = new int[from.length];
    radius = new double[from.length];
    double[] toAnchor = new double[slots.length];
    measure(slots[0], 0, slots.length, toAnchor);
    measure(slots[furthest(0, slots.length, toAnchor)], 0, slots.length, toAnchor);
    divide(0, slots.length, toAnchor, new double[slots.length], true, 0);
    positions = new int[Arrays.stream(slots).max().orElseThrow() + 1];
    space = bySlot.sibling();
    space.resize(slots.length);
    for (int position = 0; position < slots.length; position++) {
      positions[slots[position]] = position;
      space.copy(position, bySlot, slots[position]);
    }
    for (int node = ROOT; node < nodes; node++) {
      pivot[node] = positions[pivot[node]];
    }
  }

  int size() {
    return slots.length;
  }

  int positionOf(int slot) {
    return positions[slot];
  }

  boolean isLeaf(int node) {
    return radius[node] == 0;
  }

  private void measure(int slot, int first, int end, double[] distances) {
    for (int i = first; i < end; i++) {
      distances[i] = bySlot.distance(slot, slots[i]);
    }
  }

  private static int furthest(int first, int end, double[] distances) {
    int furthest = first;
    for (int i = first + 1; i < end; i++) {
      furthest = distances[i] > distances[furthest] ? i : furthest;
    }
    return furthest;
  }

  /**
   * Divides a run between its anchor, a point at its rim, and the point furthest from that. Each is
   * the anchor of its half, and ends up at the run's outer end, so the order seldom leaps.
   */
  private void divide(
      int first, int end, double[] toAnchor, double[] toOpposite, boolean anchorLeads, int depth) {
    int node = nodes++;
    from[node] = first;
    to[node] = end;
    pivot[node] = slots[first];
    if (end - first == 1) {
      return;
    }
    measure(slots[furthest(first, end, toAnchor)], first, end, toOpposite);
    double least = Double.POSITIVE_INFINITY;
    for (int i = first; i < end; i++) {
      double further = toAnchor[i] > toOpposite[i] ? toAnchor[i] : toOpposite[i];
      if (further < least) {
        least = further;
        pivot[node] = slots[i];
      }
    }
    for (int i = first; i < end; i++) {
      double distance = bySlot.distance(pivot[node], slots[i]);
      radius[node] = distance > radius[node] ? distance : radius[node];
    }
    if (isLeaf(node)) {
      return;
    }
    int middle =
        depth < DEEPEST_BY_DISTANCE
            ? partition(first, end, toAnchor, toOpposite, anchorLeads)
            : first;
    middle = middle == first || middle == end ? (first + end) >>> 1 : middle;
    divide(first, middle, toAnchor, toOpposite, true, depth + 1);
    secondHalf[node] = nodes;
    divide(middle, end, toAnchor, toOpposite, false, depth + 1);
  }

  /**
   * Returns where the second half starts, and leaves each point the distance to its half's anchor.
   */
  private int partition(
      int first, int end, double[] toAnchor, double[] toOpposite, boolean anchorLeads) {
    int middle = first;
    for (int i = first; i < end; i++) {
      boolean isAnchors = toAnchor[i] <= toOpposite[i];
      double nearer = isAnchors ? toAnchor[i] : toOpposite[i];
      int target = isAnchors == anchorLeads ? middle++ : i;
      int slot = slots[i];
      slots[i] = slots[target];
      slots[target] = slot;
      toAnchor[i] = toAnchor[target];
      toAnchor[target] = nearer;
    }
    return middle;
  }

  /** Returns a point near the middle of a node's weight, given the {@link #sums} of that. */
  int middle(int node, double[] sums) {
    if (isLeaf(node)) {
      return from[node];
    }
    int[] sample = new int[SAMPLE];
    Arrays.setAll(sample, i -> quantile(node, (i + 0.5) / SAMPLE * sums[node], sums));
    int middle = sample[0];
    double least = Double.POSITIVE_INFINITY;
    for (int position : sample) {
      double spread = spread(position, sample, radius[node]);
      if (spread < least) {
        least = spread;
        middle = position;
      }
    }
    return middle;
  }

  private double spread(int position, int[] sample, double scale) {
    double squares = 0;
    for (int other : sample) {
      double distance = space.distance(position, other) / scale;
      squares += distance * distance;
    }
    return squares;
  }

  /** Returns a position with some weight, where the weight before it in a node comes to so much. */
  private int quantile(int top, double weight, double[] sums) {
    int node = top;
    double left = weight;
    while (!isLeaf(node)) {
      boolean isInFirst = left < sums[node + 1] || sums[secondHalf[node]] == 0;
      left -= isInFirst ? 0 : sums[node + 1];
      node = isInFirst ? node + 1 : secondHalf[node];
    }
    return from[node];
  }

  /**
   * Gives each position the largest of the values of the nodes that hold it. The values are used
   * up.
   */
  long[] largestAbove(long[] byNode) {
    long[] largest = new long[size()];
    for (int node = ROOT; node < nodes; node++) {
      if (isLeaf(node)) {
        Arrays.fill(largest, from[node], to[node], byNode[node]);
      } else {
        byNode[node + 1] = Math.max(byNode[node + 1], byNode[node]);
        byNode[secondHalf[node]] = Math.max(byNode[secondHalf[node]], byNode[node]);
      }
    }
    return largest;
  }

  /** Returns one position for each distinct place, or null if there are more than so many. */
  int @Nullable [] leaves(int most) {
    return nodes / 2 >= most
        ? null
        : IntStream.range(0, nodes).filter(this::isLeaf).map(node -> from[node]).toArray();
  }

  /** Returns, by node, the sum of values that are given by position. */
  double[] sums(double[] values) {
    double[] sums = new double[nodes];
    for (int node = nodes - 1; node >= ROOT; node--) {
      if (!isLeaf(node)) {
        sums[node] = sums[node + 1] + sums[secondHalf[node]];
        continue;
      }
      for (int position = from[node]; position < to[node]; position++) {
        sums[node] += values[position];
      }
    }
    return sums;
  }

  /**
   * Returns, in order, up to so many nodes that hold all points of any weight. The node that is
   * divided next is the one with the most weight that the edge of a ball is likely to cut through.
   *
   * @param reach the inner radius of such balls
   */
  int[] cells(int most, double reach, IntToDoubleFunction weightOfNode) {
    record Cell(int node, double doubt) {}
    Queue<Cell> open = new PriorityQueue<>((a, b) -> Double.compare(b.doubt(), a.doubt()));
    IntList cells = new IntList();
    IntConsumer offer =
        node -> {
          double weight = weightOfNode.applyAsDouble(node);
          if (weight > 0 && isLeaf(node)) {
            cells.add(node);
          } else if (weight > 0) {
            open.add(new Cell(node, weight * Math.min(1, radius[node] / reach)));
          }
        };
    offer.accept(ROOT);
    while (!open.isEmpty() && cells.size() + open.size() < most) {
      int node = open.remove().node();
      offer.accept(node + 1);
      offer.accept(secondHalf[node]);
    }
    open.forEach(cell -> cells.add(cell.node()));
    int[] sorted = cells.toArray();
    Arrays.sort(sorted);
    return sorted;
  }
}
