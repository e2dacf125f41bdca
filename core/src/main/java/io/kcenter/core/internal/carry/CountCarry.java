package io.kcenter.core.internal.carry;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.local.Pulls;
import io.kcenter.core.internal.proof.CarriedProof;
import io.kcenter.core.internal.proof.GapSearch;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.RadiusCover;
import io.kcenter.core.internal.siting.SitingProblem;

/** Carries a cover within a radius, whose figure is its number of centers. */
public final class CountCarry<P> extends Carry<P> {
  /** The pulls that are tried before a center is added: so many, and one per center. */
  private static final int PATIENCE = 20;

  /** Counts are whole, so weights that total this much above one number prove the next. */
  private static final double MARGIN = 0.05;

  public CountCarry(
      SitingProblem<P> problem,
      Terms terms,
      Answer greedy,
      Clustering<P> previous,
      Memory<P> memory) {
    super(problem, terms, greedy, previous, memory);
  }

  @Override
  void adapt() {
    int[] centers = kept;
    if (kept.length > 0 && problem.furthest(kept, 0).radius() > problem.within()) {
      Pulls<P> pulls = new Pulls<>(problem, kept, budget, Double.doubleToLongBits(schedule.age()));
      boolean isCovered =
          pulls.reach(problem.unit().innerBelow(problem.within()), PATIENCE + kept.length);
      centers = isCovered ? pulls.centers() : kept;
    }
    take(RadiusCover.completed(problem, centers));
  }

  @Override
  void take(int[] centers) {
    answer = answer.with(RadiusCover.withWitnesses(problem, centers));
  }

  @Override
  double figureOf(Cover cover) {
    return cover.centers().length;
  }

  @Override
  double bound() {
    return answer.leastCenters();
  }

  @Override
  double radiusLike(Cover cover, double factor) {
    return problem.within();
  }

  /** That of a steady greedy cover: not many more centers than greedy would take now. */
  @Override
  boolean keepsGreedysPromise() {
    return answer.count()
        <= Math.max(greedy.count(), Math.min(problem.k(), (1 + problem.epsilon) * greedy.count()));
  }

  @Override
  void check(CarriedProof<P> proof) {
    answer =
        new Answer(answer.cover(), requireNonNull(answer.weights()).orBetter(proof.forCount()));
  }

  @Override
  boolean raise(CarriedProof<P> proof, double gap) {

    return proof.raise(
        problem.unit().innerAbove(problem.within()), Math.ceil(figure() / (1 + gap)) - 1 + MARGIN);
  }

  @Override
  void raiseWithinReach(CarriedProof<P> proof) {
    proof.raise(problem.unit().innerAbove(problem.within()), bound() + MARGIN);
  }

  @Override
  Answer proveInFull(Answer start, double gap) {
    return GapSearch.ofCount(problem, start, gap, terms.effort(), SearchProgress.NONE);
  }

  /**
   * Where every change is reported, later points are held against the radius that was asked for.
   */
  @Override
  Answer reported() {
    return terms.isRenewedOften()
        ? answer.with(answer.cover().withCenters(centers(), problem.within()))
        : answer;
  }
}
