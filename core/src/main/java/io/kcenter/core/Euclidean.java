package io.kcenter.core;

import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;

/**
 * Euclidean k-center within 1 + epsilon, with centers anywhere in space (Gan and Golin, Algorithms
 * 3 and 4). With k = 1 this is the minimum enclosing ball.
 *
 * <p>The problem is NP-hard, so the search has a budget. Past it, the answer is the best cover
 * found with a true lower bound, and is not {@link Clustering#proven}. It is never worse than
 * greedy's.
 */
public final class Euclidean {
  /**
   * The budget used when none is given: a few seconds. A step is about one coordinate operation.
   */
  public static final long DEFAULT_BUDGET = Search.DEFAULT_BUDGET;

  private Euclidean() {}

  /** Solves with {@link #DEFAULT_BUDGET}. */
  public static Clustering<double[]> solve(NavigatingNet<double[]> net, int k, double epsilon) {
    return solve(net, k, epsilon, DEFAULT_BUDGET);
  }

  /**
   * Returns at most k centers, with {@code radius <= (1 + epsilon) * lowerBound} if proven.
   *
   * @throws IllegalArgumentException if the net's metric is not {@link Metrics#euclidean}
   */
  public static Clustering<double[]> solve(
      NavigatingNet<double[]> net, int k, double epsilon, long budget) {
    return Solving.solve(
        net,
        Problem.of(new LeastRadius(k)),
        Search.by(Method.EUCLIDEAN, epsilon).withBudget(budget));
  }
}
