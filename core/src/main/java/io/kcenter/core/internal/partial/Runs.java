package io.kcenter.core.internal.partial;

/**
 * For each of some owners, a set of members as runs of their numbers. A ball of m points in the
 * plane takes about the root of m runs, and running totals give the sum over a run at once.
 */
final class Runs {
  /** By owner, and one more: where its part of the edges starts. */
  final int[] start;

  /** For each run, its first member and one past its last. */
  final int[] edges;

  final int members;

  Runs(int[] start, int[] edges, int members) {
    this.start = start;
    this.edges = edges;
    this.members = members;
  }

  int owners() {
    return start.length - 1;
  }

  double[] sizes() {
    double[] sizes = new double[owners()];
    for (int owner = 0; owner < sizes.length; owner++) {
      for (int at = start[owner]; at < start[owner + 1]; at += 2) {
        sizes[owner] += edges[at + 1] - edges[at];
      }
    }
    return sizes;
  }

  /** Gives each owner the sum of its members' values. */
  void sum(double[] values, double[] totals, double[] sums) {
    for (int member = 0; member < members; member++) {
      totals[member + 1] = totals[member] + values[member];
    }
    for (int owner = 0; owner < sums.length; owner++) {
      double sum = 0;
      for (int at = start[owner], end = start[owner + 1]; at < end; at += 2) {
        sum += totals[edges[at + 1]] - totals[edges[at]];
      }
      sums[owner] = sum;
    }
  }

  /**
   * Returns the owners of each member. A member's run starts or ends where two successive owners
   * differ in it.
   */
  Runs transposed() {
    int[] next = new int[members + 1];
    forEachDifference((member, owner) -> next[member + 1]++);
    for (int member = 0; member < members; member++) {
      next[member + 1] += next[member];
    }
    Runs transposed = new Runs(next.clone(), new int[next[members]], owners());
    forEachDifference((member, owner) -> transposed.edges[next[member]++] = owner);
    return transposed;
  }

  private interface Differences {
    void found(int member, int owner);
  }

  private void forEachDifference(Differences differences) {
    for (int owner = 0; owner <= owners(); owner++) {
      int before = start[Math.max(0, owner - 1)];
      int own = start[owner];
      int ownEnd = start[Math.min(owner + 1, owners())];
      // Every edge of either owner turns the difference on or off.
      for (int opened = -1; before < start[owner] || own < ownEnd; ) {
        boolean isOwn = before == start[owner] || (own < ownEnd && edges[own] < edges[before]);
        int edge = edges[isOwn ? own++ : before++];
        for (int member = opened < 0 ? edge : opened; member < edge; member++) {
          differences.found(member, owner);
        }
        opened = opened < 0 ? edge : -1;
      }
    }
  }
}
