package io.kcenter.core.internal.proof;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.local.CenterSearch;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;

/**
 * Goes on from the weights of an earlier answer. Any weights prove something, so whatever has
 * become of them, checking them is sound.
 */
public final class CarriedProof<P> {
  private final SitingProblem<P> problem;
  private final Distances<P> forChecks;
  private final WeightSearch<P> search;
  private double limit = Double.NaN;
  private Weights latest;

  /**
   * Checks have their own budget, so that a search that has spent its own still has its result
   * checked.
   */
  public CarriedProof(
      SitingProblem<P> problem, Weights carried, Budget searching, Budget checking) {
    this.problem = problem;
    forChecks = new Distances<>(problem.points, problem.sites, checking);
    search = new WeightSearch<>(problem, forChecks.chargedTo(searching), carried);
    latest = carried;
  }

  /** Returns the site bound that the latest weights prove, up to a radius. */
  public Weights forRadius(double most) {
    return RadiusBound.checked(problem, forChecks, latest, most);
  }

  /** Returns the least count that the latest weights prove. */
  public Weights forCount() {
    return CountBound.checked(problem, forChecks, latest);
  }

  /**
   * Makes the weights heavier, towards a total within an inner limit. Returns false if that total
   * seems out of reach.
   */
  public boolean raise(double innerLimit, double total) {
    if (innerLimit != limit) {
      limit = innerLimit;
      search.setLimit(limit);
    }
    search.quickRound(total);
    latest = search.latest();
    return search.estimate >= total;
  }

  /** Returns about the most that the weights can total at the last limit. */
  public double estimate() {
    return search.estimate;
  }

  /** The fractional cover knows which sites and points matter to a search for centers. */
  public void advise(CenterSearch<P> centers) {
    centers.model.sites.addAll(search.sites());
    centers.model.points.addAll(search.points());
  }
}
