package io.kcenter.core.internal.solve;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.euclid.GuessSearch;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.outliers.OutlierSearch;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Unreachable;
import io.kcenter.core.internal.space.Points;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Answers a problem for a net's live points. The phases are the {@link Goal}'s: mend the previous
 * answer or construct one, then improve or prove it. Last, the figures are held against the
 * promise.
 */
public final class Solver {
  private Solver() {}

  /** Throws {@link IllegalArgumentException} for what no points could answer. */
  public static void check(Metric<?> metric, Problem<?> problem, Search search) {
    problem.checkRanges();
    search.checkRanges();
    problem.goal().checkAnswerable(problem);
    Conflicts.check(Feature.of(metric, problem, search), metric, UnaryOperator.identity());
  }

  public static <P> Outcome<P> solve(Net<P> net, Problem<P> problem, Search search) {
    return solve(net, problem, search, null, SearchProgress.NONE);
  }

  /** Solves what {@link #check} accepts. The metric must accept the problem's places. */
  public static <P> Outcome<P> solve(
      Net<P> net,
      Problem<P> problem,
      Search search,
      @Nullable Previous<P> previous,
      SearchProgress progress) {
    check(net.metric(), problem, search);
    Goal goal = problem.goal();
    if (search.method() == Method.EUCLIDEAN) {
      return judge(problem, search, anywhere(net, goal.mostCenters(), search), Method.EUCLIDEAN);
    }
    if (!problem.coverage().isAll()) {
      Found<P> found =
          OutlierSearch.solve(
              net, goal.mostCenters(), problem.coverage().outliers(), search.epsilon());
      return judge(problem, search, found, Method.GREEDY);
    }
    if (net.size() > 0 && !suitsTheDimension(problem, net)) {
      // A restore can bring points of another dimension than the job's places.
      return new Outcome.Refused<>(
          Reason.WRONG_DIMENSION,
          "the fixed centers or candidates do not suit the key's points, which have "
              + net.dimension()
              + " coordinates",
          List.of(net.id(net.firstSlot())));
    }
    SitingProblem<P> siting =
        new SitingProblem<>(
            net,
            problem.sites(),
            problem.fixed(),
            goal.mostCenters(),
            goal.radius(),
            search.epsilon());
    try {
      return search.steady() && previous != null
          ? mend(siting, problem, search, previous)
          : solveAfresh(siting, problem, search, progress);
    } catch (Unreachable e) {
      return new Outcome.Refused<>(
          e.reason(), requireNonNull(e.getMessage()), Cover.ids(net, e.blamed()));
    }
  }

  private static <P> boolean suitsTheDimension(Problem<P> problem, Net<P> net) {
    for (List<Center<P>> places : List.of(problem.fixed(), problem.sites().candidates())) {
      if (!places.isEmpty() && Points.dimension(places.get(0).point()) != net.dimension()) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("unchecked") // Conflicts allows only the Euclidean metric, so P is double[].
  private static <P> Found<P> anywhere(Net<P> net, int k, Search search) {
    return (Found<P>) GuessSearch.solve((Net<double[]>) net, k, search.epsilon(), search.budget());
  }

  private static <P> Outcome<P> solveAfresh(
      SitingProblem<P> siting, Problem<P> problem, Search search, SearchProgress progress) {
    Goal goal = problem.goal();
    Answer answer = goal.construct(siting, search);
    Method chosenBy = search.method();
    Double gap = search.gap();
    if (search.method() == Method.REFINED && !goal.isWithin(answer, gap == null ? 1 : 1 + gap)) {
      if (!Refinement.canAfford(siting, answer, search.effort())) {
        chosenBy = Method.GREEDY;
      } else if (gap == null) {
        answer = goal.improve(siting, answer, search.effort());
      } else {
        answer = goal.prove(siting, answer, gap, search.effort(), progress);
      }
    }
    return judge(problem, search, siting.found(goal.conclude(siting, search, answer)), chosenBy);
  }

  private static <P> Outcome<P> mend(
      SitingProblem<P> siting, Problem<P> problem, Search search, Previous<P> previous) {
    Goal goal = problem.goal();
    Found<P> found =
        siting.found(goal.conclude(siting, search, goal.mend(siting, search, previous)));
    boolean isStillRefined =
        search.method() == Method.REFINED
            && found.centers().equals(previous.answer().clustering().centers());
    return judge(
        problem, search, found, isStillRefined ? previous.answer().chosenBy() : Method.GREEDY);
  }

  /**
   * Makes an answer of some figures. It is proven if they keep the promise, however they came
   * about.
   */
  public static <P> Outcome.Solved<P> judge(
      Problem<P> problem, Search search, Found<P> found, Method chosenBy) {
    return new Outcome.Solved<>(
        new Clustering<>(
            found.centers(),
            found.radius(),
            found.lowerBound(),
            problem.goal().promise(problem, search, found).isKept(),
            found.witnesses(),
            found.outliers(),
            found.siteProof()),
        chosenBy);
  }
}
