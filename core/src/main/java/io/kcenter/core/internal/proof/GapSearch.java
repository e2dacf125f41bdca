package io.kcenter.core.internal.proof;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.local.CenterSearch;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;

/**
 * Takes turns between better centers and a better bound, until they are within a gap or the effort
 * is spent; see {@link io.kcenter.core.Refined#prove}.
 */
public final class GapSearch<P> {
  private static final int TURNS = 4;

  /** Where weights have proven less than this ratio, well-spread witnesses may prove more. */
  private static final double POOR = 1.15;

  /**
   * Told how a search stands: by radius and site bound, or within a radius by count and least
   * count.
   */
  public interface Progress {
    void report(double found, double bound);
  }

  private final SitingProblem<P> problem;
  private final Budget budget;
  private final Progress progress;
  private final CenterSearch<P> centers;
  private final WeightSearch<P> weights;
  private final BoundSearch bound;

  private GapSearch(
      SitingProblem<P> problem, Answer start, double gap, Budget budget, Progress progress) {
    this.problem = problem;
    this.budget = budget;
    this.progress = progress;
    centers = new CenterSearch<>(problem, start.cover(), budget);
    weights = new WeightSearch<>(problem, centers.model.toSites, start.cover().centers());
    bound =
        problem.isWithin()
            ? new CountBound<>(problem, centers, weights, requireNonNull(start.weights()), gap)
            : new RadiusBound<>(problem, centers, weights, requireNonNull(start.weights()), gap);
  }

  public static <P> Clustering<P> solve(
      SitingProblem<P> problem, double gap, int effort, Progress progress) {
    Arguments.checkFinite("gap", gap);
    Budget budget = Refinement.budget(effort);
    Answer answer = Refinement.start(problem);
    if (!problem.isWithin()) {
      answer = new Answer(answer.cover(), answer.bestWeights(problem.k()));
    }
    if (!isProven(problem, answer, gap) && Refinement.maySearch(problem, answer, budget)) {
      answer =
          new GapSearch<>(problem, answer, gap, budget, progress)
              .run(Refinement.steps(problem, answer, effort));
      if (!problem.isWithin()
          && answer.cover().radius() > POOR * answer.siteBound()
          && !isProven(problem, answer, gap)) {
        answer = Refinement.withSpreadWitnesses(problem, answer, effort);
        answer = new Answer(answer.cover(), answer.bestWeights(problem.k()));
      }
    }
    return problem.toClustering(
        Refinement.withinLimit(problem, answer), isProven(problem, answer, gap));
  }

  private static boolean isProven(SitingProblem<?> problem, Answer answer, double gap) {
    Weights weights = requireNonNull(answer.weights());
    return problem.isWithin()
        ? answer.cover().centers().length <= (1 + gap) * weights.leastCenters()
        : answer.cover().radius() <= (1 + gap) * weights.bound();
  }

  private Answer run(long steps) {
    for (int turn = 0; turn < TURNS && !isDone(); turn++) {
      // The first centers need only be good enough to tell the bound where to start.
      budget.startTurn(1.0 / (TURNS - turn + 2));
      centers.run(steps >> (TURNS - 1 - turn), this::isDone);
      budget.startTurn(turn == TURNS - 1 ? 0.8 : 0.45);
      while (!isDone() && !budget.isTurnOver() && bound.advance()) {
        // Each round is a step towards the bound.
      }
      // The fractional cover knows which sites and points matter.
      centers.model.sites.addAll(weights.sites());
      centers.model.points.addAll(weights.points());
    }
    if (!isDone()) {
      budget.startTurn(1);
      centers.run(steps, this::isDone);
    }
    return new Answer(centers.cover(), bound.best());
  }

  private boolean isDone() {
    if (problem.isWithin()) {
      progress.report(centers.count(), bound.best().leastCenters());
    } else {
      progress.report(centers.radius(), bound.best().bound());
    }
    return bound.isProven();
  }
}
