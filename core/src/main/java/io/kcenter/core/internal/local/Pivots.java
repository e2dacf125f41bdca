package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.net.IntList;
import java.util.Arrays;

/**
 * Spares costly distances to the members of a working set: two places whose distances to a third
 * differ by more than a limit are not within it. The first members, which are well spread, are the
 * third places.
 */
final class Pivots<P> {
  static final int COUNT = 16;

  /** Far above the rounding of any distance. */
  private static final double SLACK = 1e-6;

  private final IntList slots;
  private final double[] fromQuery = new double[COUNT];
  private double[] fromMembers = new double[0];
  private double slack;

  Pivots(IntList slots) {
    this.slots = slots;
  }

  /** Prepares {@link #isBeyond} for a slot of the first net. There must be enough members. */
  void aim(Distances<P> distances, int slot) {
    int known = fromMembers.length;
    if (known < COUNT * slots.size()) {
      fromMembers = Arrays.copyOf(fromMembers, COUNT * slots.size());
      for (int i = known; i < fromMembers.length; i++) {
        fromMembers[i] = distances.to.space().distance(slots.get(i / COUNT), slots.get(i % COUNT));
      }
      distances.budget.spend((fromMembers.length - known) * distances.cost());
    }
    slack = 0;
    for (int pivot = 0; pivot < COUNT; pivot++) {
      fromQuery[pivot] = distances.between(slot, slots.get(pivot));
      slack = Math.max(slack, SLACK * fromQuery[pivot]);
    }
  }

  boolean isBeyond(int member, double limit) {
    double most = limit * (1 + SLACK) + slack;
    for (int pivot = 0; pivot < COUNT; pivot++) {
      if (Math.abs(fromQuery[pivot] - fromMembers[COUNT * member + pivot]) > most) {
        return true;
      }
    }
    return false;
  }
}
