package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.siting.GreedySiting;

/**
 * Looks for the least radius at which k centers miss no more than some demand. Each round tries one
 * radius between the bound and the best so far: its prices may raise the one, and its centers lower
 * the other.
 */
public final class RadiusSearch<P> {
  private static final int ROUNDS = 40;

  /** The bisection for the bound ends this close. */
  private static final double CLOSE = 1.004;

  private static final double ROUGHLY = 1.06;

  /**
   * Centers that suit a radius this far below the best leave the last points very far, so they are
   * sought half-way between.
   */
  private static final double FAR = 1.03;

  private final PartialSearch<P> search;
  private final int k;
  private final double allowed;
  private int[] centers = {};
  private double radius = Double.POSITIVE_INFINITY;
  private Proof proof;

  /** The least radius at which a proof has failed. */
  private double failed = Double.POSITIVE_INFINITY;

  /** How far below that the next proof is tried, for want of a bound to bisect with. */
  private double stride = 1.015;

  /** Doubles whenever the bisection has ended short of the gap. */
  private int length = 1;

  private RadiusSearch(PartialSearch<P> search, double allowed) {
    this.search = search;
    this.allowed = allowed;
    k = search.problem.k();

    // Nothing is nearer than 0.
    proof = Proof.of(-1, search.demands).withLoad(0);
  }

  public static <P> PartialSearch.Result<P> solve(PartialSearch<P> search, double allowed) {
    return new RadiusSearch<>(search, allowed).run();
  }

  private PartialSearch.Result<P> run() {
    if (search.kept().length > 0) {
      offer(search.kept());
    }
    double keptRadius = radius;
    search.starts.stream().skip(1).filter(start -> start.length > 0).forEach(this::offer);
    if (centers.length == 0) {
      offer(search.positionsOf(GreedySiting.solve(search.problem, false).cover().centers()));
    }
    if (k == 0 && radius > 0) {
      Proof found = search.proofWithoutCenters(search.reach(Math.nextDown(radius)));
      proof = found.leastMissed(0) > search.clearlyMoreThan(allowed) ? found : proof;
    }
    if (k > 0 && !search.isCarried) {
      approach();
    }
    int rounds = k == 0 ? 0 : search.rounds(ROUNDS);
    for (int round = 0;
        round < rounds && !isWithinGap() && (round == 0 || !search.isSpent());
        round++) {
      play(round);
      search.progress.report(radius, bound());
    }
    if (centers.length < k && radius > 0) {
      offer(search.toppedUp(centers, search.reach(Math.nextDown(radius))));
    }
    if (search.isCarried && !isWithinGap() && keptRadius < PartialSearch.GAIN * radius) {
      centers = search.kept();
      radius = keptRadius;
    }
    return search.result(centers, radius, proof, k + 1, isWithinGap());
  }

  /**
   * Bisects by the models alone, without the cost of proofs, until the least radius is roughly
   * known.
   */
  private void approach() {
    double tooSmall = 0;
    for (int round = 0;
        round < ROUNDS
            && Math.min(failed, radius) > ROUGHLY * tooSmall
            && (round < 3 || search.budget.shareSpent() < 0.3);
        round++) {
      double above = Math.min(failed, radius);
      double tried = Math.max(above / 2, Math.sqrt(tooSmall) * Math.sqrt(above));
      Trial<P> trial = relaxedAt(tried, 0.1);
      if (trial.relaxation.leastMissed(k) > allowed) {
        tooSmall = tried;
      } else {
        failed = tried;
      }
      offer(trial.annealed(trial.rounded(k), 1, Math.max(5, 600 / k), 0.03, 0));
    }
  }

  private Trial<P> relaxedAt(double tried, double share) {
    Trial<P> trial = new Trial<>(search, search.reach(tried), k, centers, allowed / k);
    Relaxation relaxation = trial.relaxation;
    // A coarse model's loads are a little off, which the prices have to leave room for.
    double room = trial.model.isExact ? 1.0001 : 1.1;
    trial.relax(
        k,
        300 * length,
        share,
        () ->
            relaxation.sumOfPrices() - room * k * relaxation.largestLoad()
                    > search.clearlyMoreThan(allowed)
                || relaxation.missedByParts() <= allowed);
    return trial;
  }

  private double bound() {
    return proof.radius() < 0 ? 0 : Math.nextUp(proof.radius());
  }

  private boolean isWithinGap() {
    return radius <= (1 + search.gap) * bound();
  }

  /** Returns the radius at which a proof closes the gap. */
  private double enough() {
    return Math.min(Math.nextDown(radius), radius / (1 + search.gap) * (1 + 1e-12));
  }

  private double nextRadius(int round) {
    if (search.isCarried && round == 0) {
      return search.earlierSiteBound > 0 ? Math.min(enough(), search.earlierSiteBound) : enough();
    }
    double above = Math.min(failed, radius);
    if (above <= CLOSE * bound() && failed <= enough()) {
      length = Math.min(16, 2 * length);
      failed = Double.POSITIVE_INFINITY;
      return enough();
    }
    return Math.min(enough(), Math.max(above / stride, Math.sqrt(bound()) * Math.sqrt(above)));
  }

  private void play(int round) {
    double tried = nextRadius(round);
    Trial<P> trial = relaxedAt(tried, 0.2);
    double shown = search.clearlyMoreThan(allowed);
    Proof found =
        trial.model.isExact || trial.relaxation.leastMissed(k) > shown
            ? trial.proof(k, shown, 0.4)
            : proof;
    boolean isProven = found.radius() == tried && found.leastMissed(k) > shown;
    if (isProven) {
      proof = found;
    } else {
      failed = tried;
      stride = Math.min(2, stride * stride);
    }
    if (!isWithinGap()) {
      // On a large set, the first bound may need all of the budget.
      boolean hasRoom = round > 0 && (trial.model.isExact || bound() > 0);
      if (!search.isCarried && hasRoom && radius > FAR * tried) {
        trial = relaxedAt(Math.sqrt(tried) * Math.sqrt(radius), 0.1);
      }
      boolean goesOn = search.isCarried ? round % 4 != 3 : round % 2 == 1 && radius < 1.1 * tried;
      Placement start = goesOn ? trial.placement(centers) : trial.rounded(k);
      start.fill(k, 0, site -> 1);
      boolean isGentle = (search.isCarried && round == 0) || radius > 1.3 * tried;
      offer(
          trial.annealed(
              start,
              isGentle ? 0 : 1 + round % 3,
              isGentle ? 5 : Math.max(40, 4000 / k) * length,
              0.12,
              0));
    }
  }

  private void offer(int[] found) {
    if (found.length == 0 && search.problem.fixed.isEmpty()) {
      return;
    }
    double theirs = search.service(found).radiusMissing(allowed, search.demands);
    if (theirs < radius) {
      radius = theirs;
      centers = found;
    }
  }
}
