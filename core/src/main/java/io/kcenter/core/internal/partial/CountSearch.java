package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.query.Sum;
import io.kcenter.core.internal.siting.RadiusCover;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Unreachable;
import io.kcenter.core.internal.space.Reach;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for the fewest centers that miss no more than some demand within a radius. */
public final class CountSearch<P> {
  private static final int ROUNDS = 16;

  /**
   * A first cover may have this many times the centers allowed, since the search takes some away.
   */
  private static final int MOST_EXCESS = 2;

  /** A cover is completed on so many models even once the budget has run low. */
  private static final int FREE_MODELS = 3;

  private final PartialSearch<P> search;
  private final Reach reach;
  private final double allowed;
  private final int most;

  /** By position: the demand that an allowed site reaches. */
  private final double[] reachable;

  private int[] centers = {};
  private Proof proof;
  private int leastCenters;

  private CountSearch(PartialSearch<P> search, double allowed) {
    this.search = search;
    this.allowed = allowed;
    most = search.problem.k();
    reach = search.reach(search.problem.within());
    proof = search.proofWithoutCenters(reach);
    leastCenters = leastCenters(proof);
    reachable = search.beyondFixed(reach);
  }

  /** Throws {@link Unreachable} if the candidates or the count do not allow a cover. */
  public static <P> PartialSearch.Result<P> solve(PartialSearch<P> search, double allowed) {
    return new CountSearch<>(search, allowed).run();
  }

  private int leastCenters(Proof shown) {
    return shown.leastCenters(search.clearlyMoreThan(allowed), most);
  }

  private PartialSearch.Result<P> run() {
    if (search.problem.hasCandidates()) {
      setAsideWhatNoSiteReaches();
    }
    int[] first = completed(search.kept(), MOST_EXCESS * most);
    if (first == null) {
      if (most > 0) {
        Trial<P> trial = new Trial<>(search, reach, most, centers, allowed / most);
        trial.relax(most, 300, 0.3, () -> false);
        prove(trial, most);
      }
      throw tooMany();
    }
    centers = first;
    Trial<P> trial = null;
    int failures = 0;
    for (int round = 0;
        round < search.rounds(ROUNDS) && !isWithinGap() && (round == 0 || !search.isSpent());
        round++) {
      if (trial == null || !trial.model.isExact) {
        trial = new Trial<>(search, reach, centers.length, centers, allowed / centers.length);
      }
      int before = centers.length;
      play(trial, round, failures);
      failures += centers.length < before ? 0 : 1;
      search.progress.report(centers.length, leastCenters);
    }
    if (centers.length > most) {
      throw tooMany();
    }
    return search.result(centers, reach.radius, proof, leastCenters, isWithinGap());
  }

  private Unreachable tooMany() {
    return RadiusCover.tooMany(search.problem, leastCenters, new int[0]);
  }

  private boolean isWithinGap() {
    return centers.length <= Math.min(most, (1 + search.gap) * leastCenters);
  }

  private void setAsideWhatNoSiteReaches() {
    SitingProblem<P> problem = search.problem;
    Sum lost = new Sum();
    for (int position = 0; position < reachable.length; position++) {
      int slot = search.points.slots[position];
      if (reachable[position] > 0
          && !reach.holds(
              problem.sites.space(), problem.nearestSite(slot), problem.points.space(), slot)) {
        lost.add(reachable[position]);
        reachable[position] = 0;
      }
    }
    if (lost.value() > allowed) {
      throw new Unreachable(
          Reason.OUT_OF_REACH,
          String.format(
              Locale.ROOT,
              "even all candidates together have only %.2f%% of the demand within %s",
              Math.floor(10_000 * (search.total - lost.value()) / search.total) / 100,
              RadiusCover.text(problem, reach.radius)));
    }
  }

  /**
   * Adds centers greedily until they miss little enough of the points themselves, or returns null
   * once they are more than so many. A coarse model may promise too much, so what is left is
   * modelled anew.
   */
  private int @Nullable [] completed(int[] start, int mostCenters) {
    int[] found = start;
    for (int pass = 0; found.length <= mostCenters; pass++) {
      Service<P> service = search.service(found);
      double excess = Sum.of(service.only(false, search.demands, reach)) - allowed;
      if (excess <= 0) {
        return found;
      }
      double[] open = service.only(false, reachable, reach);
      int room = mostCenters + 1 - found.length;
      if (pass >= FREE_MODELS && search.budget.shareSpent() > 0.5) {
        // The count at most doubles from one look at all points to the next.
        found =
            PlainPicks.added(search, found, open, reach, Math.min(room, 1 + found.length), excess);
        continue;
      }
      Model model = search.models.at(reach, open, found.length, new int[0], Double.MAX_VALUE);
      Placement placement = new Placement(model, new int[0], search.budget);
      // Each pass adds a center, however the sums round.
      placement.fill(1, 0, site -> 1);
      placement.fill(room, Sum.of(open) - excess, site -> 1);
      found =
          IntStream.concat(
                  Arrays.stream(found),
                  Arrays.stream(model.positionsOf(placement.centers.toArray())))
              .toArray();
    }
    return null;
  }

  /** Tries to show that so many centers are too few. Its weights may show that of another count. */
  private void prove(Trial<P> trial, int count) {
    Proof found = trial.proof(count, search.clearlyMoreThan(allowed), 0.5);
    if (leastCenters(found) > leastCenters) {
      proof = found;
      leastCenters = leastCenters(found);
    }
  }

  private void play(Trial<P> trial, int round, int failures) {
    int length = 1 << Math.min(failures, 5);
    Relaxation relaxation = trial.relaxation;
    // The prices for any count bound every other, and show which count to ask about next.
    int asked =
        Math.max(
            1,
            Math.min(
                centers.length - 1,
                round == 0 && !search.isCarried
                    ? centers.length * 4 / 5
                    : (int) Math.ceil(centers.length / (1 + search.gap)) - 1));
    for (int turn = 0; turn < 3; turn++) {
      int count = asked;
      trial.relax(count, 100 * length, 0.08, () -> false);
      double fewest = (relaxation.sumOfPrices() - allowed) / relaxation.largestLoad();
      asked =
          (int)
              Math.max(
                  Math.max(1, Math.max(leastCenters, asked / 2)),
                  Math.min(centers.length - 1, Math.floor(fewest)));
    }
    prove(trial, Math.max(1, (int) Math.ceil(centers.length / (1 + search.gap)) - 1));
    if (isWithinGap()) {
      return;
    }
    int target =
        Math.max(
            leastCenters, centers.length - Math.max(1, (centers.length - asked) / (2 * length)));
    Placement start =
        round % 3 == (search.isCarried ? 2 : 0) ? trial.rounded(target) : trial.placement(centers);
    start.thin(target, Double.MAX_VALUE);
    Placement annealed = trial.placement(trial.annealed(start, 1, 40 * length, 0.3, allowed));
    annealed.thin(0, allowed);
    int[] fewer = completed(trial.centersOf(annealed), centers.length - 1);
    centers = fewer == null ? centers : fewer;
  }
}
