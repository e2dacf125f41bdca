package io.kcenter.core;

import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Search;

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
    return Solving.solve(
        net,
        siting.problem(),
        Search.by(Method.GREEDY, epsilon).withSteady(true),
        new Previous<>(new Outcome.Solved<>(previous, Method.GREEDY), Previous.Since.MANY_UPDATES));
  }
}
