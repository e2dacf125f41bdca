package io.kcenter.core;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.query.Gonzalez;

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
    Arguments.check(k, epsilon);
    Net<P> points = Net.of(net);
    return Gonzalez.solve(points, k, epsilon).toClustering(points);
  }
}
