package io.kcenter.core.internal.carry;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.local.FarPoints;
import io.kcenter.core.internal.local.Pulls;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.local.Survivors;
import io.kcenter.core.internal.proof.CarriedProof;
import io.kcenter.core.internal.proof.GapSearch;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;

/** Carries k centers, whose figure is their radius. */
public final class RadiusCarry<P> extends Carry<P> {
  private static final double STRIDE = 0.005;

  /** The pulls that are tried for each stride. */
  private static final int PATIENCE = 8;

  /** Weights aim at this much more than k in all, so that the proof outlasts a few updates. */
  private static final double HEADROOM = 1.002;

  /** Weights come quickly at a radius where the fractional cover needs this much more than k. */
  private static final double ROOM = 1.03;

  /** The radius that the weights last aimed at, short of the gap. */
  private double aim;

  public RadiusCarry(
      SitingProblem<P> problem,
      Terms terms,
      Answer greedy,
      Clustering<P> previous,
      Memory<P> memory) {
    super(problem, terms, greedy, previous, memory);
  }

  @Override
  void adapt() {
    if (greedy.cover().lowerBound() > 0) {
      answer = greedy.with(Survivors.withWitnesses(problem, greedy.cover(), previous));
    }
    take(kept.length == 0 ? greedy.cover().centers() : FarPoints.fill(problem, kept));
  }

  @Override
  void pull() {
    Pulls<P> pulls =
        new Pulls<>(problem, centers(), budget, Double.doubleToLongBits(schedule.age()));
    pulls.lower(STRIDE, PATIENCE, problem.unit().innerAbove(schedule.settled()));
    take(pulls.centers());
  }

  @Override
  void spreadWitnesses(double effort) {
    answer = Refinement.withSpreadWitnesses(problem, answer, effort);
  }

  @Override
  void take(int[] centers) {
    answer =
        answer.with(answer.cover().withCenters(centers, problem.furthest(centers, 0).radius()));
  }

  @Override
  double figureOf(Cover cover) {
    return cover.radius();
  }

  @Override
  double bound() {
    return answer.siteBound();
  }

  @Override
  double radiusLike(Cover cover, double factor) {
    return factor * cover.radius();
  }

  @Override
  boolean keepsGreedysPromise() {
    return isAllowed(figure());
  }

  private boolean isAllowed(double radius) {
    return radius
        <= problem.promise() * (problem.hasCandidates() ? bound() : answer.cover().lowerBound());
  }

  @Override
  void check(CarriedProof<P> proof) {
    answer =
        new Answer(
            answer.cover(), answer.bestWeights(problem.k()).orBetter(proof.forRadius(figure())));
  }

  @Override
  boolean raise(CarriedProof<P> proof, double gap) {
    // Rounded up, so that reaching it is sure to prove the gap.
    double enough = Math.min(figure(), figure() / (1 + gap) * (1 + 1e-9));
    return proof.raise(Math.nextDown(problem.unit().innerAbove(enough)), HEADROOM * problem.k());
  }

  @Override
  void raiseWithinReach(CarriedProof<P> proof) {
    // In the plane, the fractional count falls with the square of the radius.
    aim =
        Math.min(
            figure(),
            aim == 0
                ? Math.max(bound(), requireNonNull(previous.siteProof()).siteBound())
                : aim * Math.sqrt(proof.estimate() / problem.k() / ROOM));
    proof.raise(Math.nextDown(problem.unit().innerAbove(aim)), HEADROOM * problem.k());
  }

  @Override
  Answer proveInFull(Answer start, double gap) {
    return GapSearch.ofRadius(problem, start, gap, terms.effort(), SearchProgress.NONE);
  }

  /** Where every change is reported, a radius that still covers and is still close is no news. */
  @Override
  Answer reported() {
    double standing = previous.radius();
    boolean stands =
        terms.isRenewedOften()
            && figure() <= standing
            && standing <= DRIFT * figure()
            && isAllowed(standing)
            && (terms.gap() == null
                || standing <= (1 + terms.gap()) * bound()
                || figure() > (1 + terms.gap()) * bound())
            && problem.found(answer).centers().equals(previous.centers());
    return stands ? answer.with(answer.cover().withCenters(centers(), standing)) : answer;
  }
}
