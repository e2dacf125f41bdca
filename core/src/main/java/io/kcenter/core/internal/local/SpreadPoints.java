package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.stream.IntStream;

/** A growing set of a net's points, which says how far another is from all of them. */
final class SpreadPoints<P> {
  private final Space<P> space;
  private final Targets<P> targets;
  private final IntList slots = new IntList();
  private int[] numbers = new int[0];

  SpreadPoints(Space<P> space) {
    this.space = space;
    targets = space.targets();
  }

  void add(int slot) {
    if (numbers.length == size()) {
      numbers = IntStream.rangeClosed(0, 2 * size()).toArray();
    }
    slots.add(slot);
    targets.add(space, slot);
  }

  /** Returns an inner distance, or infinity while the set is empty. */
  double distanceTo(int slot) {
    return targets.nearest(space, slot, numbers, 0, size());
  }

  int size() {
    return slots.size();
  }

  int[] slots() {
    return slots.toArray();
  }
}
