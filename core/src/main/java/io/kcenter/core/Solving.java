package io.kcenter.core;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Takes the public solvers' arguments to the one {@link Solver}, and its refusals to exceptions.
 */
final class Solving {
  private Solving() {}

  static <P> Clustering<P> solve(NavigatingNet<P> net, Problem<P> problem, Search search) {
    return solve(net, problem, search, null);
  }

  static <P> Clustering<P> solve(
      NavigatingNet<P> net, Problem<P> problem, Search search, @Nullable Previous<P> previous) {
    Net<P> points = Net.of(net);
    problem.fixed().forEach(place -> points.check(place.point()));
    problem.sites().candidates().forEach(place -> points.check(place.point()));
    Outcome<P> outcome = Solver.solve(points, problem, search, previous, SearchProgress.NONE);
    if (outcome instanceof Outcome.Refused<P> refused) {
      throw new OutOfReachException(refused.reason().code(), refused.message(), refused.blamed());
    }
    return ((Outcome.Solved<P>) outcome).clustering();
  }
}
