package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Clustering;
import io.kcenter.core.Euclidean;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.OutOfReachException;
import io.kcenter.core.Outliers;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.local.Repair;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.proof.GapSearch;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.GreedySiting;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import java.util.List;
import java.util.function.Function;

/** Answers a question from a net. */
public final class Solvers {
  private Solvers() {}

  public static <P> Clustering<P> solve(
      Net<P> net, ResolvedQuestion<P> question, Settings<P> settings) throws Unanswerable {
    return solve(net, question, settings, false, (found, bound) -> {});
  }

  /** With {@code everyPrefix}, the first j of greedy's centers keep its promise for j as well. */
  public static <P> Clustering<P> solve(
      Net<P> net,
      ResolvedQuestion<P> question,
      Settings<P> settings,
      boolean everyPrefix,
      GapSearch.Progress progress)
      throws Unanswerable {
    if (question.outliers() > 0) {
      return Outliers.solve(net, question.k(), question.outliers(), question.epsilon());
    }
    return switch (question.algorithm()) {
      case GREEDY ->
          with(
              net,
              question,
              settings,
              problem -> problem.toClustering(GreedySiting.solve(problem, everyPrefix)));
      case REFINED ->
          with(
              net,
              question,
              settings,
              problem ->
                  question.gap() == null
                      ? problem.toClustering(Refinement.solve(problem, question.effort()))
                      : GapSearch.solve(problem, question.gap(), question.effort(), progress));
      case EUCLIDEAN -> euclidean(net, question);
      case FURTHEST -> throw new IllegalArgumentException("furthest gives no clustering");
    };
  }

  /** Changes as few of an earlier snapshot's centers as it can; see {@link Repair}. */
  public static <P> Clustering<P> repair(
      Net<P> net,
      ResolvedQuestion<P> question,
      Settings<P> settings,
      Snapshot<P> before,
      boolean quick)
      throws Unanswerable {
    Clustering<P> previous =
        new Clustering<>(
            before.clusters().stream().map(Cluster::center).toList(),
            before.radius(),
            before.lowerBound(),
            before.proven(),
            before.witnesses(),
            List.of());
    return with(
        net,
        question,
        settings,
        problem -> problem.toClustering(Repair.solve(problem, previous, quick)));
  }

  /** Runs a solver, and turns what the points do not allow into a refusal. */
  public static <P, T> T with(
      Net<P> net,
      ResolvedQuestion<P> question,
      Settings<P> settings,
      Function<SitingProblem<P>, T> solver)
      throws Unanswerable {
    SitingProblem<P> problem;
    try {
      problem =
          new SitingProblem<>(net, question.siting(settings.limits().maxK()), question.epsilon());
    } catch (InvalidPointException e) {
      // A restore can bring points of another dimension than the job's places.
      throw new Unanswerable(
          e.reason(),
          "the fixed centers or candidates do not suit the key's points: " + e.getMessage(),
          Cover.ids(net, new int[] {net.firstSlot()}));
    }
    try {
      return solver.apply(problem);
    } catch (OutOfReachException e) {
      String hint =
          e.reason().equals(Reason.TOO_MANY_CENTERS.code())
              ? "; raise " + settings.name("within") + " or " + settings.name("max-k")
              : "";
      throw new Unanswerable(e.reason(), e.getMessage() + hint, e.witnesses());
    }
  }

  @SuppressWarnings("unchecked") // The metric was checked to be Euclidean, so P is double[].
  private static <P> Clustering<P> euclidean(Net<P> net, ResolvedQuestion<P> question) {
    return (Clustering<P>)
        Euclidean.solve((Net<double[]>) net, question.k(), question.epsilon(), question.budget());
  }
}
