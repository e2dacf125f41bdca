package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import java.util.Arrays;

/** Which of a model's points some centers cover, and what each center alone is needed for. */
final class CoverCounts {
  final IntList uncovered = new IntList();

  /** Per point: how many centers cover it, and the exclusive or of their numbers. */
  int[] covers = new int[0];

  int[] owners = new int[0];

  /** Per point: how much it matters, which grows while it is left uncovered. */
  long[] weights = new long[0];

  /** Per site: the weight that it alone covers. */
  long[] losses = new long[0];

  private final CoveringModel<?> model;
  private int[] placeInUncovered = new int[0];

  CoverCounts(CoveringModel<?> model) {
    this.model = model;
  }

  /** Starts again with the fixed centers alone, and keeps the weights. */
  void clear() {
    int size = model.points.size();
    int known = weights.length;
    weights = Arrays.copyOf(weights, size);
    Arrays.fill(weights, known, size, 1);
    covers = new int[size];
    owners = new int[size];
    placeInUncovered = new int[size];
    losses = new long[model.sites.size()];
    uncovered.clear();
    for (int point = 0; point < size; point++) {
      if (model.isServedByFixed(point)) {
        // As if twice, so that no center is ever its only one.
        covers[point] = 2;
      } else {
        markUncovered(point);
      }
    }
    model.budget.spend(20.0 * size);
  }

  void add(int center) {
    if (center >= losses.length) {
      losses = Arrays.copyOf(losses, model.sites.size());
    }
    Neighbourhoods.Near near = model.pointsOfSite.of(center);
    for (int i = 0; i < near.length; i++) {
      int point = near.members[i];
      if (covers[point] == 0) {
        int moved = uncovered.removeLast();
        if (moved != point) {
          uncovered.set(placeInUncovered[point], moved);
          placeInUncovered[moved] = placeInUncovered[point];
        }
        losses[center] += weights[point];
      } else if (covers[point] == 1) {
        losses[owners[point]] -= weights[point];
      }
      covers[point]++;
      owners[point] ^= center;
    }
  }

  void remove(int center) {
    Neighbourhoods.Near near = model.pointsOfSite.of(center);
    losses[center] = 0;
    for (int i = 0; i < near.length; i++) {
      int point = near.members[i];
      owners[point] ^= center;
      if (--covers[point] == 0) {
        markUncovered(point);
      } else if (covers[point] == 1) {
        losses[owners[point]] += weights[point];
      }
    }
  }

  void weighUncovered() {
    for (int i = 0; i < uncovered.size(); i++) {
      weights[uncovered.get(i)]++;
    }
  }

  private void markUncovered(int point) {
    placeInUncovered[point] = uncovered.size();
    uncovered.add(point);
  }
}
