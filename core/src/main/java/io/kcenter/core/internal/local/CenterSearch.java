package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.RadiusCover;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.function.BooleanSupplier;

/**
 * Improves a cover: its radius, or for a siting within a radius, its count. It asks the swap search
 * for a little better than the best so far, checks each cover of the model against the whole net,
 * and asks for less when the search stalls.
 */
public final class CenterSearch<P> {
  /** By what share the radius is asked to fall at first; the count, by twice that. */
  private static final double FIRST_STRIDE = 0.01;

  /** Above rounding, so that ties on a sphere do not count as progress. */
  private static final double LEAST_STRIDE = 1e-9;

  private static final int STEPS_BETWEEN_REPORTS = 1024;

  public final CoveringModel<P> model;

  private final SitingProblem<P> problem;
  private final Cover start;
  private final SwapSearch<P> swaps;

  /** The steps without a cover after which less is asked. */
  private final long patience;

  private int[] best;

  /** The inner radius of the best centers. */
  private double radius;

  private double stride = FIRST_STRIDE;
  private long stalled;
  private boolean isFinished;

  public CenterSearch(SitingProblem<P> problem, Cover start, Budget budget) {
    this(problem, start, budget, 1, 0);
  }

  /**
   * A brief search takes only a share of the usual summary. Each attempt on the same start takes
   * another course.
   */
  public CenterSearch(
      SitingProblem<P> problem, Cover start, Budget budget, double summaryShare, int attempt) {
    this.problem = problem;
    this.start = start;
    best = start.centers();
    int k = problem.isWithin() ? best.length : problem.k();
    radius =
        problem.isWithin()
            ? problem.unit().innerBelow(problem.within())
            : problem.unit().innerAbove(start.radius());
    patience = 500 + 20 * (long) k;
    model =
        new CoveringModel<>(
            problem, new Distances<>(problem.points, problem.sites, budget), radius);
    model.addSummary((int) (summaryShare * summarySize(k)));
    swaps = new SwapSearch<>(model, best, k, slot -> 0, attempt);
    askForBetter();
  }

  static int summarySize(int k) {
    return (int) Math.min(100_000, 1500 + 30L * k);
  }

  public int count() {
    return best.length;
  }

  /** Returns what is being made small: the count within a radius, or else the radius. */
  public double figure() {
    return problem.isWithin() ? count() : radius();
  }

  /** Returns the best radius in the metric's unit, rounded up. */
  public double radius() {
    return problem.unit().upper(radius);
  }

  /** Searches for some steps, or until the turn is over or a goal is met. */
  public void run(long steps, BooleanSupplier isGoodEnough) {
    swaps.recount();
    for (long step = 0; step < steps && !isFinished && !model.budget.isTurnOver(); step++) {
      if (step % STEPS_BETWEEN_REPORTS == 0 && isGoodEnough.getAsBoolean()) {
        break;
      }
      if (swaps.isCovered()) {

        if (check() && isGoodEnough.getAsBoolean()) {
          break;
        }
      } else if (!swaps.step()) {
        // No site reaches some point, so only a looser limit is of any use.
        isFinished = problem.isWithin() || stride == LEAST_STRIDE;
        askForLess(LEAST_STRIDE);
      } else if (++stalled > patience && stride > LEAST_STRIDE) {
        askForLess(stride > FIRST_STRIDE / 50 ? stride / 4 : LEAST_STRIDE);
      }
    }
  }

  /** Returns whether the swap search's cover of the model is one of all points. */
  private boolean check() {
    int[] centers = swaps.centerSlots();
    double found = model.radiusOfCover(centers);
    boolean isBetter =
        problem.isWithin() ? found <= radius && centers.length < best.length : found < radius;
    if (isBetter) {
      best = centers;
      radius = problem.isWithin() ? radius : found;
    }
    stalled = 0;
    askForBetter();
    return isBetter;
  }

  private void askForLess(double smallerStride) {
    stride = smallerStride;
    stalled = 0;
    askForBetter();
  }

  private void askForBetter() {
    if (problem.isWithin()) {
      int fewer = Math.min(best.length - 1, (int) (best.length * (1 - 2 * stride)));
      isFinished |= fewer < 1;
      swaps.setK(Math.max(1, fewer));
    } else {
      isFinished |= radius == 0;
      model.setLimit(Math.min(Math.nextDown(radius), radius * (1 - stride)));
    }
    swaps.recount();
  }

  /** Returns the best cover, with its exact radius. */
  public Cover cover() {
    if (problem.isWithin()) {
      return best.length < start.centers().length
          ? RadiusCover.withWitnesses(problem, best)
          : start;
    }
    double exact = problem.furthest(best, 0).radius();
    return exact <= start.radius() ? start.withCenters(best, exact) : start;
  }
}
