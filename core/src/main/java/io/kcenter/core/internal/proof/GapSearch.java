package io.kcenter.core.internal.proof;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.local.CenterSearch;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;

/**
 * Takes turns between better centers and a better bound, until they are within a gap or the effort
 * is spent; see {@link io.kcenter.core.Refined#prove}.
 */
public final class GapSearch<P> {
  private static final int TURNS = 4;

  private final long steps;
  private final Budget budget;
  private final SearchProgress progress;
  private final CenterSearch<P> centers;
  private final WeightSearch<P> weights;
  private final BoundSearch bound;

  /** Makes the search for one kind of bound. */
  private interface BoundSearches<P> {
    BoundSearch beside(CenterSearch<P> centers, WeightSearch<P> weights);
  }

  private GapSearch(
      SitingProblem<P> problem,
      Answer start,
      double effort,
      SearchProgress progress,
      BoundSearches<P> bounds) {
    this.progress = progress;
    budget = Refinement.budget(effort);
    steps = Refinement.steps(start, effort);
    centers = new CenterSearch<>(problem, start.cover(), budget);
    weights = new WeightSearch<>(problem, centers.model.toSites, start.cover().centers());
    bound = bounds.beside(centers, weights);
  }

  /** Closes the gap between the radius of k centers and their site bound. */
  public static <P> Answer ofRadius(
      SitingProblem<P> problem, Answer start, double gap, double effort, SearchProgress progress) {
    Weights known = start.bestWeights(problem.k());
    return new GapSearch<>(
            problem,
            start,
            effort,
            progress,
            (centers, weights) -> new RadiusBound<>(problem, centers, weights, known, gap))
        .run();
  }

  /** Closes the gap between the count of a cover within a radius and the least count. */
  public static <P> Answer ofCount(
      SitingProblem<P> problem, Answer start, double gap, double effort, SearchProgress progress) {
    Weights known = requireNonNull(start.weights());
    return new GapSearch<>(
            problem,
            start,
            effort,
            progress,
            (centers, weights) -> new CountBound<>(problem, centers, weights, known, gap))
        .run();
  }

  private Answer run() {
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
    bound.report(progress);
    return bound.isWithinGap();
  }
}
