package io.kcenter.core;

import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Search;

/**
 * Near-optimal centers among the live points or candidates, under any metric.
 *
 * <p>Starts from {@link Greedy}, keeps its promise, and improves both the centers and the witnesses
 * by local search on a summary drawn from the net, so the cost hardly depends on the number of
 * points. The search is seeded and counts steps, so equal input gives equal output.
 */
public final class Refined {
  /** The effort used when none is given. */
  public static final int DEFAULT_EFFORT = Search.DEFAULT_EFFORT;

  private Refined() {}

  /** Solves with {@link #DEFAULT_EFFORT}. */
  public static <P> Clustering<P> solve(NavigatingNet<P> net, int k, double epsilon) {
    return solve(net, k, epsilon, DEFAULT_EFFORT);
  }

  /** Solves with a search whose length is proportional to the effort; 0 gives greedy's answer. */
  public static <P> Clustering<P> solve(NavigatingNet<P> net, int k, double epsilon, int effort) {
    return solve(net, Siting.centers(k), epsilon, effort);
  }

  /** Improves on {@link Greedy#solve(NavigatingNet, Siting, double)}, and throws what that does. */
  public static <P> Clustering<P> solve(
      NavigatingNet<P> net, Siting<P> siting, double epsilon, int effort) {
    return Solving.solve(
        net, siting.problem(), Search.by(Method.REFINED, epsilon).withEffort(effort));
  }

  /**
   * Searches until the answer is proven within a gap of the best, such as 0.02, or the effort is
   * spent. The answer has a {@link SiteProof}, and is proven if {@code radius <= (1 + gap) *
   * siteBound}; within a radius, if its new centers are at most {@code (1 + gap) * leastCenters}.
   */
  public static <P> Clustering<P> prove(
      NavigatingNet<P> net, Siting<P> siting, double epsilon, double gap, int effort) {
    return Solving.solve(
        net, siting.problem(), Search.by(Method.REFINED, epsilon).withEffort(effort).withGap(gap));
  }
}
