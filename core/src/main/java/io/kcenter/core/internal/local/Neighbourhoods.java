package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A growing working set of live points, numbered from 0, and for each those within a limit of it.
 * Lists are built when first used. Distances are the net's inner ones.
 */
final class Neighbourhoods {
  /** About 50 MB; in high dimension every list can hold every point. */
  private static final int MOST_CACHED = 4_000_000;

  /** One point's neighbours, itself included. */
  static final class Near {
    int[] members = new int[8];
    double[] distances = new double[8];
    int length;
    private int measured;
    private double limit = Double.POSITIVE_INFINITY;
  }

  private final Space<?> space;
  private final IntList slots = new IntList();
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final List<@Nullable Near> lists = new ArrayList<>();
  private double limit;
  private long cached;

  /** Modelled nanoseconds spent so far, by this class and by the searches that use it. */
  double work;

  Neighbourhoods(Space<?> space, int[] firstSlots, double limit) {
    this.space = space;
    this.limit = limit;
    Arrays.stream(firstSlots).forEach(this::add);
  }

  /** Adds a slot unless it is there, and returns its number. */
  int add(int slot) {
    return numbers.computeIfAbsent(
        slot,
        unused -> {
          slots.add(slot);
          lists.add(null);
          return slots.size() - 1;
        });
  }

  int size() {
    return slots.size();
  }

  int slot(int point) {
    return slots.get(point);
  }

  int[] slots(IntList points) {
    return Arrays.stream(points.toArray()).map(this::slot).toArray();
  }

  double limit() {
    return limit;
  }

  void shrinkTo(double smaller) {
    limit = smaller;
  }

  Near of(int point) {
    Near near = lists.get(point);
    if (near == null) {
      if (cached > MOST_CACHED) {
        Collections.fill(lists, null);
        cached = 0;
      }
      near = new Near();
      lists.set(point, near);
    }
    if (near.limit > limit) {
      filter(near);
    }
    if (near.measured < slots.size()) {
      extend(near, point);
    }
    work += near.length;
    return near;
  }

  private void filter(Near near) {
    int kept = 0;
    for (int i = 0; i < near.length; i++) {
      if (near.distances[i] <= limit) {
        near.members[kept] = near.members[i];
        near.distances[kept++] = near.distances[i];
      }
    }
    near.length = kept;
    near.limit = limit;
  }

  private void extend(Near near, int point) {
    work += (slots.size() - near.measured) * space.distanceCost();
    for (; near.measured < slots.size(); near.measured++) {
      int other = near.measured;
      // One order for each pair, so that rounding cannot make the lists disagree.
      double distance = space.distance(slot(Math.min(point, other)), slot(Math.max(point, other)));
      if (distance <= limit) {
        if (near.length == near.members.length) {
          near.members = Arrays.copyOf(near.members, 2 * near.length);
          near.distances = Arrays.copyOf(near.distances, 2 * near.length);
        }
        near.members[near.length] = near.measured;
        near.distances[near.length++] = distance;
        cached++;
      }
    }
  }
}
