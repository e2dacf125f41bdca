package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.Arrays;
import java.util.Random;

/**
 * Pushes k+1 witnesses apart, which raises the lower bound. It asks for 1% more than the best gap
 * so far, and moves a witness that is too near another to the least crowded point, until none is. A
 * fixed center crowds the points within half the gap of it.
 */
final class Dispersion<P> {
  private static final double NEXT_GAP = 1.01;
  private static final int TABU_STEPS = 5;

  /** More crowding than a few witnesses can cause. */
  private static final long NEAR_FIXED = 100_000;

  private final WorkingSet<P> points;
  private final Neighbourhoods<P> neighbours;
  private final Budget budget;

  /** Per point: the inner gap that its distance to the fixed centers allows. */
  private final double[] allowedGaps;

  private final int[] witnesses;
  private final boolean[] isWitness;
  private final long[] tabuUntil;
  private final Random random;

  /** Per point: how badly the witnesses other than itself crowd it. */
  private final long[] crowding;

  private double wanted;

  /** The best witnesses so far, by slot, and their smallest inner distance. */
  private int[] best;

  private double gap;

  private Dispersion(SitingProblem<P> problem, Cover cover, int[] summary, Budget budget) {
    this.budget = budget;
    points = new WorkingSet<>(problem.points);
    points.addAll(summary);
    witnesses = Arrays.stream(cover.witnesses()).map(points::add).toArray();
    // No k+1 points are further apart than twice the radius of a cover.
    neighbours =
        new Neighbourhoods<>(
            points,
            points,
            new Distances<>(problem.points, problem.points, budget),
            problem.unit().innerBelow(2 * cover.radius()));
    allowedGaps = allowedGaps(problem);
    isWitness = new boolean[points.size()];
    tabuUntil = new long[points.size()];
    crowding = new long[points.size()];
    random = new Random(witnesses.length);
    best = cover.witnesses();
    for (int witness : witnesses) {
      isWitness[witness] = true;
    }
    keepAndAskForMore();
  }

  /** Returns a cover that has witnesses with better ones, if some steps on a summary find any. */
  static <P> Cover improve(
      SitingProblem<P> problem, Cover cover, int[] summary, long steps, Budget budget) {
    Dispersion<P> search = new Dispersion<>(problem, cover, summary, budget);
    search.run(steps);
    return cover.withBetterWitnesses(search.best, problem.unit().lower(search.gap) / 2);
  }

  private double[] allowedGaps(SitingProblem<P> problem) {
    double[] gaps = new double[points.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (int point = 0; point < gaps.length && !problem.fixed.isEmpty(); point++) {
      double away = problem.distanceToFixed(points.slot(point));
      gaps[point] = problem.unit().innerBelow(2 * problem.unit().lower(away));
    }
    return gaps;
  }

  private void run(long steps) {
    for (long step = 1; step <= steps && !budget.isTurnOver() && wanted > gap; step++) {
      int crowded = crowdedWitness();
      if (crowded < 0) {
        keepAndAskForMore();
      } else {
        move(crowded, step);
      }
    }
  }

  private void keepAndAskForMore() {
    gap = neighbours.limit();
    for (int witness : witnesses) {
      gap = Math.min(gap, allowedGaps[witness]);
      Neighbourhoods.Near near = neighbours.of(witness);
      for (int i = 0; i < near.length; i++) {
        if (isWitness[near.members[i]] && near.members[i] != witness) {
          gap = Math.min(gap, near.distances[i]);
        }
      }
    }
    best = points.slots(witnesses);
    wanted = Math.min(gap * NEXT_GAP, neighbours.limit());
    Arrays.setAll(crowding, point -> allowedGaps[point] < wanted ? NEAR_FIXED : 0);
    for (int witness : witnesses) {
      crowd(witness, 1);
    }
  }

  private int crowdedWitness() {
    int chosen = -1;
    int seen = 0;
    for (int i = 0; i < witnesses.length; i++) {
      if (crowding[witnesses[i]] > 0 && random.nextInt(++seen) == 0) {
        chosen = i;
      }
    }
    return chosen;
  }

  private void move(int index, long step) {
    int from = witnesses[index];
    crowd(from, -1);
    int to = from;
    long least = Long.MAX_VALUE;
    int start = random.nextInt(crowding.length);
    for (int i = 0; i < crowding.length && least > 0; i++) {
      int point = start + i - (start + i < crowding.length ? 0 : crowding.length);
      if (crowding[point] < least && !isWitness[point] && tabuUntil[point] < step) {
        least = crowding[point];
        to = point;
      }
    }
    budget.spend(crowding.length + witnesses.length);
    tabuUntil[from] = step + 1 + random.nextInt(2 * TABU_STEPS);
    isWitness[from] = false;
    isWitness[to] = true;
    witnesses[index] = to;
    crowd(to, 1);
  }

  /** Whole numbers, so that adding and taking away a witness cancels exactly. */
  private void crowd(int witness, int sign) {
    Neighbourhoods.Near near = neighbours.of(witness);
    for (int i = 0; i < near.length; i++) {
      if (near.distances[i] < wanted && near.members[i] != witness) {
        crowding[near.members[i]] +=
            sign * (100 + (long) (1000 * (1 - near.distances[i] / wanted)));
      }
    }
  }
}
