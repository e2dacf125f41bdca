package io.kcenter.core;

import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Search;

/**
 * Gonzalez's greedy k-center over approximate furthest neighbours (Gan and Golin, Algorithm 2). One
 * search frontier serves all k picks, where the paper starts again from the root.
 */
public final class Greedy {
  private Greedy() {}

  /**
   * Returns at most k live points with {@code radius <= (2 + epsilon) * lowerBound}. An epsilon of
   * 0 gives Gonzalez's exact algorithm.
   */
  public static <P> Clustering<P> solve(NavigatingNet<P> net, int k, double epsilon) {
    return solve(net, Siting.centers(k), epsilon);
  }

  /**
   * Places centers as a siting asks.
   *
   * <ul>
   *   <li>Fixed centers keep the promise of 2 + epsilon.
   *   <li>With candidates it is {@code radius <= (3 + epsilon) * siteBound}.
   *   <li>Within a radius there is no promise on the count, which is proven only if it equals
   *       {@code leastCenters}. Without candidates, the new centers are more than the radius apart.
   * </ul>
   *
   * @throws InvalidPointException if a fixed center or a candidate cannot be measured against the
   *     points
   * @throws OutOfReachException if no cover within the radius is found
   */
  public static <P> Clustering<P> solve(NavigatingNet<P> net, Siting<P> siting, double epsilon) {
    return Solving.solve(net, siting.problem(), Search.by(Method.GREEDY, epsilon));
  }
}
