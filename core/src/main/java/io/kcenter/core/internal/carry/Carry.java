package io.kcenter.core.internal.carry;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.local.CenterSearch;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.proof.CarriedProof;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Takes a refined answer from one snapshot to the next. Few points change in between, so the last
 * centers are still nearly the best, and the last weights nearly a proof. They are put on the
 * points that there are now, and searched from only briefly, when the {@link Schedule} or a loss
 * calls for it. A subclass supplies what depends on the goal; its <em>figure</em> is what the goal
 * makes small.
 */
public abstract class Carry<P> {
  /** A figure that has drifted by this factor since the last search calls for another. */
  static final double DRIFT = 1.02;

  /**
   * So does a lower bound that falls by this one: an outlying point has gone, and may have freed a
   * center.
   */
  private static final double SLACKENING = 1.005;

  /** Hubs move only for a figure that is this much better, which is what keeps them still. */
  private static final double GAIN = 1.01;

  private static final double STEADY_GAIN = 1.03;

  /**
   * Once the figure or the bound has leapt by this share, or this share of the hubs is lost, the
   * search is a full one.
   */
  private static final double UPHEAVAL = 0.22;

  /**
   * Without any such sign, a search follows so many snapshots; in a set of up to so many points,
   * every one.
   */
  private static final int SNAPSHOTS_PER_SEARCH = 8;

  private static final double SMALL_SET = 500;

  /** More steps than this per site find nothing new. */
  private static final int STEPS_PER_SITE = 15;

  /**
   * Well-spread witnesses prove about this much more than greedy's, and can lose it with one point.
   */
  private static final double FRAGILITY = 1.2;

  /** The share of a search from nothing's summary that a carried one takes. */
  private static final double SUMMARY = 0.4;

  /** The share of the effort that goes to each of restoring and centering hubs. */
  private static final double TIDYING = 0.1;

  /**
   * How often the centers are searched for the sake of a proof, and the most quick rounds before
   * each search.
   */
  private static final int ATTEMPTS = 3;

  private static final int ROUNDS = 4;

  /**
   * What is asked of a carried answer.
   *
   * @param steady whether hubs move only when they must: to keep the gap, or without one, for a
   *     clear gain
   * @param isRenewedOften whether only a few updates lie between answers
   */
  public record Terms(double effort, @Nullable Double gap, boolean steady, boolean isRenewedOften) {

    /** Returns how many snapshots one answer counts as. */
    double snapshots() {
      return isRenewedOften ? 0.125 : 1;
    }
  }

  final SitingProblem<P> problem;
  final Terms terms;
  final Budget budget;
  final Answer greedy;
  final Clustering<P> previous;

  /** The sites that the previous centers have come to. */
  final int[] kept;

  private final Memory<P> memory;
  private final Steadiness<P> steadiness;

  Answer answer;
  Schedule schedule;

  /** The net must have points, of the previous centers' dimension. */
  Carry(
      SitingProblem<P> problem,
      Terms terms,
      Answer greedy,
      Clustering<P> previous,
      Memory<P> memory) {
    this.problem = problem;
    this.terms = terms;
    this.greedy = greedy;
    this.previous = previous;
    this.memory = memory;
    budget = Refinement.budget(terms.effort());
    kept = Relocation.centers(problem, previous);
    steadiness = new Steadiness<>(problem, previous);
    answer = greedy;
    schedule = memory.schedule();
  }

  /** Makes an answer of the kept centers. */
  abstract void adapt();

  /** Wins back by small moves what the figure has lost, if they can. */
  void pull() {}

  /** Looks for better witnesses, with an effort. */
  void spreadWitnesses(double effort) {}

  /** Makes the answer that of other centers, with the same bounds. */
  abstract void take(int[] centers);

  abstract double figureOf(Cover cover);

  /** Returns what the answer's proof shows the figure to be at least. */
  abstract double bound();

  /** Returns the radius that centers have to keep to, for a figure within a factor of a cover's. */
  abstract double radiusLike(Cover cover, double factor);

  abstract boolean keepsGreedysPromise();

  /** Checks a proof's latest weights, and takes them if they prove more than the answer's. */
  abstract void check(CarriedProof<P> proof);

  /** Aims a proof at what the gap asks, and returns false if that seems out of reach. */
  abstract boolean raise(CarriedProof<P> proof, double gap);

  /** Aims a proof at as much as it seems able to show. */
  abstract void raiseWithinReach(CarriedProof<P> proof);

  /** Runs the search for a proof that an answer from nothing gets. */
  abstract Answer proveInFull(Answer start, double gap);

  /** Returns the answer as it is to be reported. */
  abstract Answer reported();

  final double figure() {
    return figureOf(answer.cover());
  }

  final int[] centers() {
    return answer.cover().centers();
  }

  public final Carried run() {
    adapt();
    Double gap = terms.gap();
    if (gap == null || !terms.steady() || schedule.isFailing()) {
      follow();
    }
    if (!keepsGreedysPromise()) {
      if (!canSearch()) {
        return new Carried(greedy, null);
      }
      take(greedy.cover().centers());
    }
    if (gap != null) {
      prove(gap);
    }
    if (!terms.steady() && terms.effort() > 0) {
      take(steadiness.centered(centers(), tidying()));
    }
    return new Carried(reported(), schedule);
  }

  /** Keeps the figure near the best. */
  private void follow() {
    if (figure() > (terms.steady() ? DRIFT : 1) * schedule.settled()) {
      pull();
    }
    int length = lengthOfSearch();
    if (length == 0 || !search(length, terms.steady() ? STEADY_GAIN : GAIN, null)) {
      schedule = schedule.withoutSearch(figure(), lowerBound(), ageing());
    }
  }

  private double lowerBound() {
    return answer.cover().lowerBound();
  }

  /** Each update matters more to a small set, whose searches also cost less. */
  private double ageing() {
    return terms.snapshots()
        * Math.max(1.0 / SNAPSHOTS_PER_SEARCH, SMALL_SET / problem.points.size());
  }

  private int lengthOfSearch() {
    double drift =
        Math.max(ratio(figure(), schedule.settled()), ratio(schedule.settled(), figure()));
    // While a gap is being proven, the proof itself shows that the centers have not decayed.
    boolean mayDecay = terms.gap() == null || schedule.isFailing();
    double slack = mayDecay ? ratio(schedule.bound(), lowerBound()) : 1;
    boolean isDue =
        (mayDecay && schedule.age() + ageing() >= 1)
            || drift > DRIFT
            || slack > (terms.isRenewedOften() ? DRIFT : SLACKENING)
            || figure() > DRIFT * figureOf(greedy.cover());
    // An answer is often renewed just because it has lost a hub, so there that is no sign of more.
    double lost = terms.isRenewedOften() ? 0 : steadiness.shareLost(kept);
    double upheaval =
        Math.min(1, Math.max(Math.max(drift, slack / FRAGILITY) - 1, lost) / UPHEAVAL);
    return Math.max(
        isDue ? schedule.nextLength() : 0, (int) (Schedule.FULL_LENGTH * upheaval * upheaval));
  }

  private static double ratio(double a, double b) {
    return a == b ? 1 : a / b;
  }

  private boolean canSearch() {
    return Refinement.canAfford(problem, answer, terms.effort());
  }

  private Budget tidying() {
    return Refinement.budget(TIDYING * terms.effort());
  }

  /**
   * Searches for better centers, and returns false if there are none or the effort does not allow
   * it.
   */
  private boolean search(int length, double gain, @Nullable CarriedProof<P> adviser) {
    if (figure() <= bound() || !canSearch()) {
      return false;
    }
    // A full search starts afresh, in case the carried centers are what has held the shorter ones
    // back.
    boolean isFull = length == Schedule.FULL_LENGTH;
    Cover start = isFull || figureOf(greedy.cover()) < figure() ? greedy.cover() : answer.cover();
    CenterSearch<P> search =
        new CenterSearch<>(problem, start, budget, isFull ? 1 : SUMMARY, schedule.searches() + 1);
    if (adviser != null) {
      adviser.advise(search);
    }
    double effort = terms.effort() * length / Schedule.FULL_LENGTH;
    double before;
    do {
      before = search.figure();
      search.run(
          Math.min(Refinement.steps(answer, effort), (long) STEPS_PER_SITE * problem.sites.size()),
          () -> search.figure() <= bound());
    } while (!isFull && search.figure() * GAIN < before);
    takeIfBetter(search.cover(), gain);
    if (terms.gap() == null && !terms.isRenewedOften() && length >= Schedule.FULL_LENGTH / 4) {
      spreadWitnesses(effort);
    }
    schedule = schedule.afterSearch(figure(), lowerBound());
    return true;
  }

  private void takeIfBetter(Cover found, double gain) {
    if (figureOf(found) * gain < figure()) {
      // A third of the least gain is given back for the hubs that can then stay.
      take(
          steadiness.restored(
              found.centers(), kept, radiusLike(found, 1 + (gain - 1) / 3), tidying()));
    }
  }

  private boolean isWithin(double gap) {
    return figure() <= (1 + gap) * bound();
  }

  /**
   * Tries the cheapest way to a proof first: the carried weights, heavier ones, better centers, and
   * last a full search.
   */
  private void prove(double gap) {
    Weights carried = Relocation.weights(problem, requireNonNull(previous.siteProof()), memory);
    // Checking is no search, so even an answer without effort keeps what its weights still prove.
    CarriedProof<P> proof =
        new CarriedProof<>(
            problem, carried, budget, Refinement.budget(Math.max(1, terms.effort())));
    check(proof);
    boolean mayTry = canSearch() && schedule.rest() == 0;
    boolean isWaitingItsTurn = !mayTry && terms.isRenewedOften();
    for (int round = 0;
        round < ROUNDS
            && schedule.isFailing()
            && !isWaitingItsTurn
            && !isWithin(gap)
            && !budget.isSpent();
        round++) {
      // Weights that aim at a gap out of reach prove little, and so do those that are left alone.
      raiseWithinReach(proof);
      check(proof);
    }
    for (int attempt = 1; mayTry && attempt <= ATTEMPTS && !isWithin(gap); attempt++) {
      strengthen(proof, gap);
      if (!isWithin(gap)) {
        pull();
      }
      if (!isWithin(gap)) {
        search(1 << attempt, 1, proof);
      }
    }
    boolean isInFull = mayTry && !isWithin(gap);
    if (isInFull) {
      // Every other time the centers start afresh too.
      Answer found =
          proveInFull(schedule.failures() % 2 == 0 ? answer : answer.with(greedy.cover()), gap);
      answer = new Answer(answer.cover(), found.weights());
      if (!isWithin(gap)) {
        takeIfBetter(found.cover(), figureOf(found.cover()) <= (1 + gap) * bound() ? 1 : GAIN);
      }
      schedule = schedule.afterSearch(figure(), lowerBound());
    }
    schedule = schedule.afterProof(isWithin(gap), isInFull, terms.snapshots());
  }

  /**
   * The first round may only lack points that the second adds, so one alone cannot show a proof to
   * be out of reach.
   */
  private void strengthen(CarriedProof<P> proof, double gap) {
    boolean isInReach = true;
    for (int round = 0;
        round < ROUNDS && (isInReach || round == 1) && !isWithin(gap) && !budget.isSpent();
        round++) {
      isInReach = raise(proof, gap);
      check(proof);
    }
  }
}
