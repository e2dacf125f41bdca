package io.kcenter.core;

import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Problem;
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

  /**
   * Improves on {@link Greedy#solve(NavigatingNet, Siting, double)}, and throws what that does. A
   * share or a reach is {@link #prove proven} within a gap of 0.02.
   */
  public static <P> Clustering<P> solve(
      NavigatingNet<P> net, Siting<P> siting, double epsilon, int effort) {
    Problem<P> problem = siting.problem();
    Search search = Search.by(Method.REFINED, epsilon).withEffort(effort);
    return Solving.solve(
        net, problem, problem.weighsDemand() ? search.withGap(Search.DEFAULT_GAP) : search);
  }

  /**
   * Searches until the answer is proven within a gap of the best, such as 0.02, or the effort is
   * spent. The answer has a {@link SiteProof}, and is proven if {@code radius <= (1 + gap) *
   * siteBound}; within a radius, if its new centers are at most {@code (1 + gap) * leastCenters}.
   * Where points may be left out, a {@link PartialCover} takes the place of the site proof; with a
   * reach, the answer is proven if {@code mostCovered <= (1 + gap) * covered}.
   */
  public static <P> Clustering<P> prove(
      NavigatingNet<P> net, Siting<P> siting, double epsilon, double gap, int effort) {
    return Solving.solve(
        net, siting.problem(), Search.by(Method.REFINED, epsilon).withEffort(effort).withGap(gap));
  }
}
