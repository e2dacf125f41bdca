package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Reach;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the loads of all allowed sites: the sums of whole-numbered weights within reach of each.
 * It goes down the sites' tree with the nodes of the points' tree that are in doubt, and stops
 * wherever those weigh little, or even all of them would leave the load low enough.
 */
final class Loads<P> {
  /** Beside its distance, a look at a node is modelled to take this many nanoseconds. */
  private static final double LOOK_COST = 30;

  private final BallTree<P> points;
  private final BallTree<P> sites;
  private final Reach reach;
  private final Budget budget;
  private final double cost;
  private final long lowEnough;
  private final double tolerance;

  /** By position, and one more: the weight at earlier positions. */
  private final long[] before;

  /** By node of the points: the largest bound of any sites that may reach into it. */
  private final long[] heaviest;

  /**
   * For each node of the sites from the root down, the nodes that are in doubt, and those that no
   * longer are.
   */
  private final IntList inDoubt = new IntList();

  private final IntList inside = new IntList();
  private long sure;
  private long doubtful;
  private boolean isCutShort;

  /**
   * @param tolerance the share of a bound that may be in doubt
   */
  Loads(
      BallTree<P> points,
      BallTree<P> sites,
      int[] weights,
      Reach reach,
      long lowEnough,
      double tolerance,
      Budget budget) {
    this.points = points;
    this.sites = sites;
    this.reach = reach;
    this.lowEnough = lowEnough;
    this.tolerance = tolerance;
    this.budget = budget;
    cost = points.space.distanceCost() + LOOK_COST;
    heaviest = new long[points.from.length];
    before = new long[weights.length + 1];
    for (int position = 0; position < weights.length; position++) {
      before[position + 1] = before[position] + weights[position];
    }
    budget.spend(20.0 * weights.length);
  }

  /**
   * Returns, for each position with a weight, a load that no site in reach of it exceeds; or null
   * if the budget's turn ends first.
   */
  long @Nullable [] heaviestInReach() {
    inDoubt.add(BallTree.ROOT);
    visit(BallTree.ROOT, 0, 0);
    return isCutShort ? null : points.largestAbove(heaviest);
  }

  /** Returns a bound on the loads of a node's sites. */
  private long visit(int site, long sureAbove, int firstInDoubt) {
    int endInDoubt = inDoubt.size();
    int firstInside = inside.size();
    sure = sureAbove;
    doubtful = 0;
    for (int i = firstInDoubt; i < endInDoubt; i++) {
      settle(site, inDoubt.get(i));
    }
    long sureHere = sure;
    long bound = sure + doubtful;
    isCutShort = budget.isTurnOver();
    if (bound > lowEnough && doubtful > tolerance * bound && !isCutShort) {
      bound =
          Math.max(
              visit(site + 1, sureHere, endInDoubt),
              visit(sites.secondHalf[site], sureHere, endInDoubt));
    } else {
      note(inDoubt, endInDoubt, bound);
    }
    note(inside, firstInside, bound);
    inDoubt.keepFirst(endInDoubt);
    inside.keepFirst(firstInside);
    return bound;
  }

  private void note(IntList nodes, int first, long bound) {
    for (int i = first; i < nodes.size(); i++) {
      heaviest[nodes.get(i)] = Math.max(heaviest[nodes.get(i)], bound);
    }
  }

  private void settle(int site, int node) {
    long weight = before[points.to[node]] - before[points.from[node]];
    if (weight == 0) {
      return;
    }
    budget.spend(cost);
    double distance = sites.space.distance(sites.pivot[site], points.space, points.pivot[node]);
    double spread = sites.radius[site] + points.radius[node];
    boolean isInside =
        spread == 0
            ? reach.holds(
                distance, sites.space, sites.pivot[site], points.space, points.pivot[node])
            : Scales.sum(distance, spread) <= reach.surely;
    if (isInside) {
      inside.add(node);
      sure += weight;
    } else if (spread == 0 || distance > Scales.sum(reach.atMost, spread)) {
      return;
    } else if (points.radius[node] > sites.radius[site]) {
      settle(site, node + 1);
      settle(site, points.secondHalf[node]);
    } else {
      inDoubt.add(node);
      doubtful += weight;
    }
  }
}
