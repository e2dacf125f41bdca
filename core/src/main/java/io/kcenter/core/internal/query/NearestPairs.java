package io.kcenter.core.internal.query;

import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pairs the points of two lists, nearest pairs first. It walks from nearest neighbour to nearest
 * neighbour until two choose each other, and goes on from where that leaves it, so each point is
 * searched from only a few times.
 */
public final class NearestPairs<P> {
  /** A point on the walk, and its distance from the one before. */
  private record Step(int point, double distance) {}

  /** One list's points that are neither paired nor on the walk. */
  private static final class Side {
    final int[] points;
    int size;

    Side(int from, int to) {
      points = IntStream.range(from, to).toArray();
      size = points.length;
    }

    int take(int point) {
      int at = Arrays.binarySearch(points, 0, size, point);
      System.arraycopy(points, at + 1, points, at, --size - at);
      return point;
    }
  }

  private final Space<P> space;
  private final Targets<P> targets;
  private final Side first;
  private final Side second;
  private final Deque<Step> walk = new ArrayDeque<>();

  private NearestPairs(Space<P> space, List<P> first, List<P> second) {
    this.space = space;
    this.first = new Side(0, first.size());
    this.second = new Side(first.size(), first.size() + second.size());
    targets = space.targets();
    space.resize(first.size() + second.size());
    for (List<P> points : List.of(first, second)) {
      for (P point : points) {
        space.set(targets.size(), point);
        targets.add(space, targets.size());
      }
    }
  }

  /**
   * Returns, for each of the first points, its partner's index among the second, or -1. The space
   * must be empty.
   */
  public static <P> int[] of(Space<P> space, List<P> first, List<P> second) {
    return new NearestPairs<>(space, first, second).pair();
  }

  private int[] pair() {
    int[] partners = new int[first.size];
    Arrays.fill(partners, -1);
    for (int left = Math.min(first.size, second.size); left > 0; left--) {
      walkToPair();
      int one = walk.pop().point();
      int other = walk.pop().point();
      partners[Math.min(one, other)] = Math.max(one, other) - partners.length;
    }
    return partners;
  }

  private void walkToPair() {
    if (walk.isEmpty()) {
      walk.push(new Step(first.take(first.points[0]), Double.POSITIVE_INFINITY));
    }
    while (true) {
      Step last = walk.element();
      Side others = walk.size() % 2 == 1 ? second : first;
      double distance = targets.nearest(space, last.point(), others.points, 0, others.size);
      if (distance >= last.distance()) {
        return;
      }
      targets.select(space, last.point(), others.points, 0, others.size, distance);
      walk.push(new Step(others.take(targets.selected()[0]), distance));
    }
  }
}
