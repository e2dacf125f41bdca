package io.kcenter.core.internal.local;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.FurthestNeighbour;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.GreedySiting;
import io.kcenter.core.internal.siting.RadiusCover;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Mends an earlier answer; see {@link io.kcenter.core.Stable}.
 *
 * <p>The better the witnesses, the more radius the promise allows, so they are carried over and
 * improved before any center is given up. In a window, new centers are young ones, which last
 * longer.
 */
public final class Repair<P> {
  private static final double ACCURACY = 0.01;
  private static final int YOUNG_POINTS = 100;

  /** In modelled nanoseconds. */
  private static final double MOST_WORK = 5e8;

  private final SitingProblem<P> problem;
  private final int[] kept;

  /** The most new centers. */
  private final int count;

  private final boolean quick;
  private int @Nullable [] summary;

  private Repair(SitingProblem<P> problem, int[] kept, int count, boolean quick) {
    this.problem = problem;
    this.kept = kept;
    this.count = count;
    this.quick = quick;
  }

  /**
   * Repairs a cover within a radius, or else returns greedy's. A quick repair, for use after single
   * updates, searches less, and reports the radius asked for, which later points are held against.
   */
  public static <P> Answer keepCover(
      SitingProblem<P> problem, Answer greedy, Clustering<P> previous, boolean quick) {
    if (problem.points.size() == 0) {
      return greedy;
    }
    int count = (int) Math.min(problem.k(), (1 + problem.epsilon) * greedy.count());
    Cover cover =
        new Repair<>(problem, Survivors.centers(problem, previous), count, quick)
            .mendWithinRadius(greedy.cover());
    return greedy.with(quick ? cover.withCenters(cover.centers(), problem.within()) : cover);
  }

  /**
   * Repairs k centers, or else returns greedy's. A quick repair searches less, and keeps the
   * previous radius along with the centers for as long as it holds.
   */
  public static <P> Answer keepCenters(
      SitingProblem<P> problem, Answer greedy, Clustering<P> previous, boolean quick) {
    int[] kept = problem.points.size() == 0 ? new int[0] : Survivors.centers(problem, previous);
    if (kept.length == 0) {
      return greedy;
    }
    Answer mended =
        new Repair<>(problem, kept, problem.k(), quick)
            .mend(
                greedy.cover().lowerBound() == 0
                    ? greedy
                    : greedy.with(Survivors.withWitnesses(problem, greedy.cover(), previous)));
    boolean radiusStands =
        quick
            && Arrays.equals(mended.cover().centers(), kept)
            && kept.length + problem.fixed.size() == previous.centers().size()
            && previous.radius() <= problem.promise() * mended.siteBound()
            && (mended.cover().radius() <= previous.radius()
                || problem.furthest(kept, 0).radius() <= previous.radius());
    return radiusStands ? mended.with(mended.cover().withCenters(kept, previous.radius())) : mended;
  }

  private Cover mendWithinRadius(Cover greedy) {
    int[] centers = RadiusCover.completed(problem, kept);
    if (centers.length > count) {
      centers = count > 0 && maySearch() ? search(centers, problem.within()) : null;
    }
    return centers == null ? greedy : RadiusCover.withWitnesses(problem, centers);
  }

  /** Returns an answer that keeps the promise; the fallback is one, with greedy's centers. */
  private Answer mend(Answer fallback) {
    boolean maySearch = fallback.cover().lowerBound() > 0 && maySearch();
    if (kept.length == count || problem.hasCandidates() || !maySearch) {
      Answer same = certified(filled(kept, false), fallback);
      if (same != null || !maySearch) {
        return requireNonNullElse(same, fallback);
      }
    }
    Answer bounded =
        fallback.with(
            Dispersion.improve(
                problem,
                fallback.cover(),
                summary(),
                quick ? 40 : 1000 + 10L * count,
                new Budget(MOST_WORK / 5)));
    int[] centers = search(kept, problem.promise() * bounded.siteBound());
    return centers == null
        ? bounded
        : requireNonNullElse(certified(filled(centers, true), bounded), bounded);
  }

  private boolean maySearch() {
    return Refinement.costToStart(problem, count, summarySize()) <= MOST_WORK / 2;
  }

  /** Returns centers that cover within a radius and are mostly the kept ones, or null. */
  private int @Nullable [] search(int[] start, double radius) {
    Budget budget = new Budget(MOST_WORK);
    CoveringModel<P> model =
        new CoveringModel<>(
            problem,
            new Distances<>(problem.points, problem.sites, budget),
            problem.unit().innerBelow(radius));
    Arrays.stream(summary()).forEach(model::addPoint);
    if (problem.hasCandidates()) {
      model.sites.addAll(Summary.spreadOut(problem.sites, summarySize()));
    }
    SwapSearch<P> search =
        new SwapSearch<>(
            model,
            start,
            count,
            site -> problem.hasCandidates() ? 0 : FarPoints.youth(problem.points, site),
            0);
    for (int step = 0; step < 200 + 10L * count && !budget.isSpent(); step++) {
      if (!search.isCovered()) {
        if (!search.step()) {
          return null;
        }
      } else if (model.radiusOfCover(search.centerSlots()) <= model.limit()) {
        return restored(search.centerSlots(), model);
      } else {
        search.recount();
      }
    }
    return null;
  }

  /** Undoes the swaps that later ones made needless. */
  private int[] restored(int[] found, CoveringModel<P> model) {
    int[] centers = found;
    Set<Integer> wasKept = setOf(kept);
    Set<Integer> wasFound = setOf(found);
    for (int old : kept) {
      boolean isBack = wasFound.contains(old);
      for (int i = 0; i < centers.length && !isBack && !model.budget.isSpent(); i++) {
        if (!wasKept.contains(centers[i])) {
          int[] trial = centers.clone();
          trial[i] = old;
          model.budget.spend(centers.length * model.toSites.cost());
          isBack =
              Arrays.stream(centers)
                      .allMatch(other -> problem.sites.space().distance(other, old) > 0)
                  && new SwapSearch<>(model, trial, count, site -> 0, 0).isCovered()
                  && model.radiusOfCover(trial) <= model.limit();
          centers = isBack ? trial : centers;
        }
      }
    }
    return centers;
  }

  private static Set<Integer> setOf(int[] slots) {
    return Arrays.stream(slots).boxed().collect(Collectors.toSet());
  }

  private @Nullable Answer certified(int[] centers, Answer bound) {
    double allowed = problem.promise() * bound.siteBound();
    FurthestNeighbour furthest = problem.furthest(centers, ACCURACY);
    if (furthest.radius() > allowed && furthest.distance() <= allowed) {
      furthest = problem.furthest(centers, 0);
    }
    return furthest.radius() <= allowed
        ? bound.with(bound.cover().withCenters(centers, furthest.radius()))
        : null;
  }

  private int[] filled(int[] centers, boolean preferYoung) {
    return problem.hasCandidates()
        ? GreedySiting.withMoreCandidates(problem, centers)
        : FarPoints.fill(
            problem,
            centers,
            count,
            preferYoung && problem.points.ages() != null ? summary() : new int[0]);
  }

  private int summarySize() {
    return (int) Math.min(20_000, (quick ? 50 : 600) + 6L * count);
  }

  /** Well-spread points, and the youngest. */
  private int[] summary() {
    if (summary == null) {
      IntList slots = IntList.of(Summary.spreadOut(problem.points, problem.fixed, summarySize()));
      Ages ages = problem.points.ages();
      if (ages != null) {
        for (int slot = ages.newest(), left = YOUNG_POINTS;
            slot != NONE && left > 0;
            slot = ages.older(slot), left--) {
          slots.add(slot);
        }
      }
      summary = slots.toArray();
    }
    return summary;
  }
}
