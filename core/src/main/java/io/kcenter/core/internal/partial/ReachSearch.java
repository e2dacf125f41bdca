package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.space.Reach;

/** Looks for the k centers with the most demand within a radius. */
public final class ReachSearch<P> {
  private static final int ROUNDS = 12;

  private final PartialSearch<P> search;
  private final int k;
  private final Reach reach;
  private int[] centers;
  private double covered;
  private Proof proof;

  private ReachSearch(PartialSearch<P> search) {
    this.search = search;
    k = search.problem.k();
    reach = search.reach(search.problem.within());
    centers = search.kept();
    covered = search.covered(centers, reach);
    proof = k == 0 ? search.proofWithoutCenters(reach) : Proof.of(reach.radius, new double[0]);
  }

  public static <P> PartialSearch.Result<P> solve(PartialSearch<P> search) {
    return new ReachSearch<>(search).run();
  }

  private PartialSearch.Result<P> run() {
    int[] kept = centers;
    double keptCovered = covered;
    Trial<P> trial = null;
    int rounds = k == 0 ? 0 : search.rounds(ROUNDS);
    for (int round = 0; round < rounds && !isDone(round); round++) {
      if (trial == null || !trial.model.isExact) {
        trial = new Trial<>(search, reach, k, centers, search.total / k);
      }
      play(trial, round, round == rounds - 1);
      search.progress.report(covered, search.mostCovered(proof, k));
    }
    if (centers.length < k && covered < search.total) {
      offer(search.toppedUp(centers, reach));
    }
    if (search.isCarried
        && !isWithinGap()
        && covered < PartialSearch.GAIN * keptCovered
        && kept.length == centers.length) {
      centers = kept;
    }
    if (centers.length == 0 && k > 0 && search.problem.fixed.isEmpty()) {
      // No site covers anything, but points are shown and labelled by their nearest center.
      centers = search.positionsOf(new int[] {search.problem.nearestSite(search.points.slots[0])});
    }
    return search.result(centers, reach.radius, proof, k + 1, isWithinGap());
  }

  private boolean isDone(int round) {
    return round == 0 ? covered == search.total : isWithinGap() || search.isSpent();
  }

  private boolean isWithinGap() {
    return search.mostCovered(proof, k) <= (1 + search.gap) * covered;
  }

  /** Returns what a proof has to show is missed, for a share of the gap. */
  private double toBeShown(double shareOfGap) {
    return search.total - (1 + shareOfGap * search.gap) * covered;
  }

  private void play(Trial<P> trial, int round, boolean isLast) {
    int length = 1 << Math.min(round, 5);
    if (centers.length < k) {
      Placement placement = trial.placement(centers);
      placement.fill(k, 0, site -> 1);
      offer(trial.centersOf(placement));
    }
    if (covered == search.total) {
      return;
    }
    Relaxation relaxation = trial.relaxation;
    boolean provesFirst = search.isCarried && round == 0;
    trial.relax(
        k,
        200 * length,
        0.25,
        () ->
            relaxation.leastMissed(k) >= toBeShown(trial.model.isExact && provesFirst ? 0.95 : 0.5)
                || relaxation.missedByParts() - relaxation.leastMissed(k)
                    <= 0.05 * search.gap * covered);
    if (!provesFirst || relaxation.leastMissed(k) < toBeShown(1)) {
      // A carried answer first tries what moves the fewest hubs.
      boolean goesOn = search.isCarried ? round % 3 != 2 : round % 3 == 2;
      offer(
          trial.annealed(
              goesOn ? trial.placement(centers) : trial.rounded(k),
              provesFirst ? 0 : 1,
              provesFirst ? 5 : 20 * length,
              0.35,
              0));
    }
    // The first coarse model only shows where the next has to be fine.
    if (round == 0 && !trial.model.isExact && !search.isCarried && !isLast && !search.isSpent()) {
      return;
    }
    Proof found = trial.proof(k, toBeShown(0.999), isLast ? 1 : 0.5);
    proof = found.leastMissed(k) > proof.leastMissed(k) ? found : proof;
  }

  private void offer(int[] found) {
    double theirs = search.covered(found, reach);
    if (theirs > covered) {
      covered = theirs;
      centers = found;
    }
  }
}
