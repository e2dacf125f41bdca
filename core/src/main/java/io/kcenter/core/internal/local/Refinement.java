package io.kcenter.core.internal.local;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.GreedySiting;
import io.kcenter.core.internal.siting.RadiusCover;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Space;

/** Improves greedy's centers and witnesses; see {@link io.kcenter.core.Refined}. */
public final class Refinement {
  /** Modelled nanoseconds per unit of effort. */
  private static final double WORK_PER_EFFORT = 1.4e8;

  /** Within a radius, the search may start from this many times the centers that are allowed. */
  private static final int MOST_EXCESS = 2;

  private Refinement() {}

  public static <P> Answer solve(SitingProblem<P> problem, int effort) {
    Budget budget = budget(effort);
    Answer answer = start(problem);
    if (!maySearch(problem, answer, budget)) {
      return withinLimit(problem, answer);
    }
    long steps = steps(problem, answer, effort);
    CenterSearch<P> search = new CenterSearch<>(problem, answer.cover(), budget);
    search.run(
        steps,
        () ->
            problem.isWithin()
                && search.count() <= requireNonNull(answer.weights()).leastCenters());
    return withinLimit(problem, withSpreadWitnesses(problem, answer.with(search.cover()), effort));
  }

  /** Returns an answer with k centers with better witnesses, if a short search finds any. */
  public static <P> Answer withSpreadWitnesses(
      SitingProblem<P> problem, Answer answer, int effort) {
    if (problem.isWithin() || answer.cover().lowerBound() == 0) {
      return answer;
    }
    int[] summary =
        Summary.spreadOut(
            problem.points, problem.fixed, (int) Math.min(20_000, 1500 + 20L * problem.k()));
    Budget budget = new Budget(effort * WORK_PER_EFFORT / 5);
    return answer.with(
        Dispersion.improve(
            problem, answer.cover(), summary, effort * (300 + 6L * problem.k()), budget));
  }

  public static Budget budget(int effort) {
    Arguments.checkNotNegative("effort", effort);
    return new Budget(effort * WORK_PER_EFFORT);
  }

  /** Returns greedy's answer, which within a radius may have too many centers. */
  public static <P> Answer start(SitingProblem<P> problem) {
    return problem.isWithin()
        ? RadiusCover.solve(problem, MOST_EXCESS * problem.k())
        : GreedySiting.solve(problem);
  }

  /** Returns the steps that the search for centers may take. */
  public static long steps(SitingProblem<?> problem, Answer start, int effort) {
    return effort * (500 + 30L * start.cover().centers().length);
  }

  /** Whether an answer may be bettered, and the budget pays for more than starting to. */
  public static boolean maySearch(SitingProblem<?> problem, Answer start, Budget budget) {
    int count = start.cover().centers().length;
    boolean isBest =
        problem.isWithin()
            ? count == requireNonNull(start.weights()).leastCenters()
            : problem.k() == 0 || start.cover().radius() <= start.siteBound();
    return !isBest
        && costToStart(problem, count, CenterSearch.summarySize(count)) < budget.total() / 2;
  }

  /**
   * A search cannot take a step until it has measured the fixed centers against the summary, and
   * unless an index helps, the new ones too.
   */
  static double costToStart(SitingProblem<?> problem, int count, int summarySize) {
    Space<?> space = problem.points.space();
    long centers = problem.fixed.size() + (space.isCostly() ? count : Math.min(count, 200L));
    return (double) centers * Math.min(problem.points.size(), summarySize) * space.distanceCost();
  }

  /** Throws if a cover within a radius has more centers than are allowed. */
  public static Answer withinLimit(SitingProblem<?> problem, Answer answer) {
    if (answer.cover().centers().length > problem.k()) {
      throw RadiusCover.tooMany(
          problem, requireNonNull(answer.weights()).leastCenters(), answer.cover().witnesses());
    }
    return answer;
  }
}
