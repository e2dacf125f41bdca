package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Space;
import java.util.Arrays;

/** Improves greedy's centers and witnesses; see {@link io.kcenter.core.Refined}. */
public final class Refinement {
  /** Modelled nanoseconds per unit of effort. */
  private static final double WORK_PER_EFFORT = 1.4e8;

  private Refinement() {}

  /**
   * Returns an answer with k centers with a smaller radius and better witnesses, if it finds any.
   */
  public static <P> Answer lowerRadius(SitingProblem<P> problem, Answer start, double effort) {
    CenterSearch<P> search = new CenterSearch<>(problem, start.cover(), budget(effort));
    search.run(steps(start, effort), () -> false);
    return withSpreadWitnesses(problem, start.with(search.cover()), effort);
  }

  /** Returns a cover within a radius with fewer centers, if it finds one. */
  public static <P> Answer lowerCount(SitingProblem<P> problem, Answer start, double effort) {
    CenterSearch<P> search = new CenterSearch<>(problem, start.cover(), budget(effort));
    search.run(steps(start, effort), () -> search.count() <= start.leastCenters());
    return start.with(search.cover());
  }

  /** Returns an answer with k centers with better witnesses, if a short search finds any. */
  public static <P> Answer withSpreadWitnesses(
      SitingProblem<P> problem, Answer answer, double effort) {
    if (answer.cover().lowerBound() == 0) {
      return answer;
    }
    int[] summary =
        Summary.spreadOut(
            problem.points, problem.fixed, (int) Math.min(20_000, 1500 + 20L * problem.k()));
    Budget budget = new Budget(effort * WORK_PER_EFFORT / 5);
    return answer.with(
        Dispersion.improve(
            problem, answer.cover(), summary, (long) (effort * (300 + 6L * problem.k())), budget));
  }

  /** Returns an answer with each center in the middle of its cluster, and no larger a radius. */
  public static <P> Answer centered(SitingProblem<P> problem, Answer answer, double effort) {
    int[] start = answer.cover().centers();
    int[] centers =
        start.length == 0 ? start : new Centering<>(problem, budget(effort)).settle(start);
    if (Arrays.equals(centers, start)) {
      return answer;
    }
    double radius = problem.furthest(centers, 0).radius();
    // Centering compares chords, which on a sphere can round the other way than the metric does.
    return radius > answer.cover().radius()
        ? answer
        : answer.with(answer.cover().withCenters(centers, radius));
  }

  public static Budget budget(double effort) {

    return new Budget(effort * WORK_PER_EFFORT);
  }

  /** Returns the steps that the search for centers may take. */
  public static long steps(Answer start, double effort) {
    return (long) (effort * (500 + 30L * start.count()));
  }

  /** Whether an effort pays for more than starting a search from an answer. */
  public static boolean canAfford(SitingProblem<?> problem, Answer start, double effort) {
    return costToStart(problem, start.count(), CenterSearch.summarySize(start.count()))
        < budget(effort).total() / 2;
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
}
