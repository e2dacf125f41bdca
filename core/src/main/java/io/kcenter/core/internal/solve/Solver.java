package io.kcenter.core.internal.solve;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.carry.Carried;
import io.kcenter.core.internal.carry.Carry;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.Schedule;
import io.kcenter.core.internal.euclid.GuessSearch;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.net.Net;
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
 * Answers a problem for a net's live points. To cover them all, the phases are the {@link
 * FullCoverGoal}'s: construct an answer, or mend or carry the previous one; then improve or prove
 * it, and center its clusters. To cover a part, they are {@link PartialPhases}. Last, the figures
 * are held against the promise.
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
    if (search.method() == Method.EUCLIDEAN) {
      return judge(
          problem,
          search,
          anywhere(net, problem.goal().mostCenters(), search),
          Method.EUCLIDEAN,
          null);
    }

    if (net.size() > 0
        && !(hasDimension(problem.fixed(), net)
            && hasDimension(problem.sites().candidates(), net))) {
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
            problem.goal().mostCenters(),
            problem.goal().radius(),
            search.epsilon());
    try {
      if (!(problem.coversAll() && problem.goal() instanceof FullCoverGoal goal)) {
        boolean goesOn =
            previous != null && hasDimension(previous.answer().clustering().centers(), net);
        return PartialPhases.solve(
            siting, problem, search, goesOn ? requireNonNull(previous).answer() : null, progress);
      }
      if (search.method() == Method.REFINED) {
        return refine(siting, goal, problem, search, previous, progress);
      }
      Answer answer =
          search.steady() && previous != null
              ? goal.mend(siting, search, previous)
              : goal.construct(siting, search);
      return conclude(siting, goal, problem, search, new Carried(answer, null));
    } catch (Unreachable e) {
      return new Outcome.Refused<>(
          e.reason(), requireNonNull(e.getMessage()), Cover.ids(net, e.blamed()));
    }
  }

  private static <P> boolean hasDimension(List<Center<P>> places, Net<P> net) {
    return places.isEmpty() || Points.dimension(places.get(0).point()) == net.dimension();
  }

  @SuppressWarnings("unchecked") // Conflicts allows only the Euclidean metric, so P is double[].
  private static <P> Found<P> anywhere(Net<P> net, int k, Search search) {
    return (Found<P>) GuessSearch.solve((Net<double[]>) net, k, search.epsilon(), search.budget());
  }

  private static <P> Outcome<P> refine(
      SitingProblem<P> siting,
      FullCoverGoal goal,
      Problem<P> problem,
      Search search,
      @Nullable Previous<P> previous,
      SearchProgress progress) {
    Answer answer = goal.construct(siting, search);
    Double gap = search.gap();
    Memory<P> memory = previous == null ? null : previous.answer().memory();
    if (previous != null
        && memory != null
        && answer.count() > 0
        && hasDimension(previous.answer().clustering().centers(), siting.points)) {
      Carry.Terms terms =
          new Carry.Terms(
              search.effort(),
              gap,
              search.steady(),
              previous.since() != Previous.Since.MANY_UPDATES);
      return conclude(
          siting,
          goal,
          problem,
          search,
          goal.carry(siting, terms, answer, previous.answer().clustering(), memory));
    }
    if (!goal.isWithin(answer, gap == null ? 1 : 1 + gap)) {
      if (!Refinement.canAfford(siting, answer, search.effort())) {
        return conclude(
            siting,
            goal,
            problem,
            search,
            new Carried(
                search.steady() && previous != null ? goal.mend(siting, search, previous) : answer,
                null));
      }
      answer =
          gap == null
              ? goal.improve(siting, answer, search.effort())
              : goal.prove(siting, answer, gap, search.effort(), progress);
    }
    answer = Refinement.centered(siting, answer, search.effort());
    return conclude(
        siting,
        goal,
        problem,
        search,
        new Carried(answer, Schedule.start(goal.figure(answer), answer.cover().lowerBound())));
  }

  private static <P> Outcome<P> conclude(
      SitingProblem<P> siting,
      FullCoverGoal goal,
      Problem<P> problem,
      Search search,
      Carried carried) {
    Answer answer = goal.conclude(siting, search, carried.answer());
    Schedule schedule = carried.schedule();
    return schedule == null
        ? judge(problem, search, siting.found(answer), Method.GREEDY, null)
        : judge(
            problem,
            search,
            siting.found(answer),
            Method.REFINED,
            Memory.of(siting, answer, schedule));
  }

  /**
   * Makes an answer of some figures. It is proven if they keep the promise, however they came
   * about.
   */
  public static <P> Outcome.Solved<P> judge(
      Problem<P> problem,
      Search search,
      Found<P> found,
      Method chosenBy,
      @Nullable Memory<P> memory) {
    return new Outcome.Solved<>(
        new Clustering<>(
            found.centers(),
            found.radius(),
            found.lowerBound(),
            problem.goal().promise(problem, search, found).isKept(),
            found.witnesses(),
            found.outliers(),
            found.siteProof(),
            found.partialCover()),
        chosenBy,
        memory);
  }
}
