package io.kcenter.core;

import io.kcenter.core.internal.local.Repair;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.siting.SitingProblem;

/** Greedy's promise with as few changes of center as a short search can find. */
public final class Stable {
  private Stable() {}

  /**
   * Keeps the previous centers while they are live and {@code radius <= (2 + epsilon) * lowerBound}
   * can be shown for them, and otherwise replaces a few.
   *
   * @param previous an earlier answer for this net
   */
  public static <P> Clustering<P> repair(
      NavigatingNet<P> net, Clustering<P> previous, int k, double epsilon) {
    return repair(net, previous, Siting.centers(k), epsilon);
  }

  /**
   * Keeps the promise of {@link Greedy#solve(NavigatingNet, Siting, double)}, and throws what that
   * does. Within a radius, it keeps the previous centers while they cover the points and are at
   * most 1 + epsilon times as many as greedy's.
   */
  public static <P> Clustering<P> repair(
      NavigatingNet<P> net, Clustering<P> previous, Siting<P> siting, double epsilon) {
    SitingProblem<P> problem = new SitingProblem<>(Net.of(net), siting, epsilon);
    return problem.toClustering(Repair.solve(problem, previous, false));
  }
}
