package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.space.Space;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * Chooses which of the sites that reach an uncovered point a swap should try. In a dense set nearly
 * all good swaps are small moves of a neighbouring center, which random sites seldom are.
 */
final class TrialSites {
  private static final int MOST = 24;
  private static final int RANDOM = 8;
  private static final int NEAREST_CENTERS = 3;
  private static final int MOVES_PER_CENTER = 3;

  private TrialSites() {}

  static <P> int[] choose(
      CoveringModel<P> model,
      int point,
      Neighbourhoods.Near sites,
      IntList centers,
      Random random) {
    if (sites.length <= MOST) {
      return Arrays.copyOf(sites.members, sites.length);
    }
    Space<P> space = model.problem.sites.space();
    IntList trials = new IntList();
    while (trials.size() < (space.isCostly() ? MOST : RANDOM)) {
      trials.add(sites.members[random.nextInt(sites.length)]);
    }
    if (space.isCostly()) {
      return trials.toArray();
    }
    IntToDoubleFunction toPoint =
        i -> model.toSites.between(model.points.slot(point), model.sites.slot(centers.get(i)));
    for (int near : smallest(centers.size(), NEAREST_CENTERS, toPoint)) {
      int center = model.sites.slot(centers.get(near));
      IntToDoubleFunction toCenter =
          i -> space.distance(center, model.sites.slot(sites.members[i]));
      for (int move : smallest(sites.length, MOVES_PER_CENTER, toCenter)) {
        trials.add(sites.members[move]);
      }
      model.budget.spend(sites.length * model.toSites.cost());
    }
    return trials.toArray();
  }

  /** Returns the indexes of the few smallest values. */
  static int[] smallest(int size, int count, IntToDoubleFunction value) {
    int[] indexes = new int[Math.min(size, count)];
    double[] values = new double[indexes.length];
    for (int i = 0; i < size; i++) {
      double next = value.applyAsDouble(i);
      int at = Math.min(i, indexes.length);
      for (; at > 0 && next < values[at - 1]; at--) {
        if (at < indexes.length) {
          values[at] = values[at - 1];
          indexes[at] = indexes[at - 1];
        }
      }
      if (at < indexes.length) {
        values[at] = next;
        indexes[at] = i;
      }
    }
    return indexes;
  }
}
