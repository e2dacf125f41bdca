package io.kcenter.core;

import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;

/**
 * k-center that may leave out a few points, so that a glitch cannot capture a center: the algorithm
 * of Charikar, Khuller, Mount and Narasimhan (2001) on a weighted summary of the net.
 */
public final class Outliers {
  private Outliers() {}

  /**
   * Returns at most k live points that cover all but at most {@code outliers} ids.
   *
   * <p>The radius is within 3 + epsilon of the best with centers among the points, unless that
   * would take a summary of several thousand points, as in high dimension or with thousands of
   * centers or outliers. The lower bound holds for centers anywhere; the answer is proven if {@code
   * radius <= (3 + epsilon) * lowerBound}.
   */
  public static <P> Clustering<P> solve(NavigatingNet<P> net, int k, int outliers, double epsilon) {
    return Solving.solve(
        net,
        Problem.<P>of(new LeastRadius(k)).with(Coverage.allBut(outliers)),
        Search.by(Method.GREEDY, epsilon));
  }
}
