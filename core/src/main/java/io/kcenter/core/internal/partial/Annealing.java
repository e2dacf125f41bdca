package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.balls.Budget;
import java.util.SplittableRandom;

/**
 * Improves a placement. Each step takes one center away and puts it where it gains most, give or
 * take a noise that dies down as the search goes on. With Gumbel's noise that is a heat bath.
 */
final class Annealing {
  private static final float[] NOISE = gumbelQuantiles(1024);

  private Annealing() {}

  private static float[] gumbelQuantiles(int count) {
    float[] quantiles = new float[count];
    for (int i = 0; i < count; i++) {
      quantiles[i] = (float) -StrictMath.log(-StrictMath.log((i + 0.5) / count));
    }
    return quantiles;
  }

  /**
   * Returns the best centers that it has seen, after some sweeps over them or once the budget's
   * turn is over.
   *
   * @param heat the noise at the start, as a demand
   * @param enough it stops once no more than this is missed
   */
  static int[] run(
      Placement placement,
      double heat,
      int sweeps,
      double enough,
      SplittableRandom random,
      Budget budget) {
    int[] best = placement.centers.toArray();
    long leastMissed = placement.missed;
    long steps = (long) sweeps * best.length;
    long goal = placement.units(enough);
    for (long step = 0; step < steps && leastMissed > goal; step++) {
      double progress = Math.max((double) step / steps, budget.shareOfTurnSpent());
      if (progress >= 1) {
        break;
      }

      // The last tenth only descends.
      double noise = placement.units(heat) * Math.max(0, 1 - progress / 0.9);
      int site = placement.remove(random.nextInt(best.length));
      // A center mostly stays near. Looking at all sites this often at most doubles the cost.
      boolean looksAtAll =
          random.nextInt(placement.gains.length) < placement.endOfChanged - placement.firstChanged;
      int first = looksAtAll ? 0 : placement.firstChanged;
      int end = looksAtAll ? placement.gains.length : placement.endOfChanged;
      placement.add(draw(placement.gains, first, end, site, noise, random));
      budget.spend(1.0 * (end - first));
      if (placement.missed < leastMissed) {
        leastMissed = placement.missed;
        best = placement.centers.toArray();
      }
    }
    return best;
  }

  private static int draw(
      long[] gains, int first, int end, int was, double noise, SplittableRandom random) {
    long loudest = (long) (noise * NOISE[NOISE.length - 1]);
    int chosen = was;
    long best = gains[was] + (long) (noise * NOISE[random.nextInt(NOISE.length)]);
    for (int site = first; site < end; site++) {
      if (gains[site] + loudest > best && site != was) {
        long score = gains[site] + (long) (noise * NOISE[random.nextInt(NOISE.length)]);
        if (score > best) {
          best = score;
          chosen = site;
        }
      }
    }
    return chosen;
  }
}
