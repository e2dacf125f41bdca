package io.kcenter.core.internal.query;

import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;

/** The targets that may be nearest to some point below a node, in the order they were added. */
final class Candidates {
  private static final int[] NO_TARGETS = new int[0];

  int[] targets = NO_TARGETS;
  int size;

  static Candidates all(int count) {
    Candidates all = new Candidates();
    while (all.size < count) {
      all.add(all.size);
    }
    return all;
  }

  void add(int target) {
    makeRoom(1);
    targets[size++] = target;
  }

  /** Adds those of a run of a parent's candidates that are within range of a place. */
  <P> void select(
      Candidates parent, int from, int to, Targets<P> all, Space<P> space, int row, double range) {
    int count = all.select(space, row, parent.targets, from, to, range);
    makeRoom(count);
    System.arraycopy(all.selected(), 0, targets, size, count);
    size += count;
  }

  private void makeRoom(int more) {
    if (size + more > targets.length) {
      targets = Arrays.copyOf(targets, 2 * (size + more));
    }
  }
}
