package io.kcenter.core.internal.query;

/**
 * Chooses by what factor greedy lowers its threshold next. Only the last step has to be as small as
 * the promise asks, and every step costs a sweep. So steps are long while the growth so far says
 * that they will not use up the centers.
 */
final class Pace {
  private static final double LONGEST_STEP = 1.4;

  /** The share of the centers that long steps aim for. */
  private static final double AIM = 0.9;

  private final int k;

  /** A recent cover with its number of picks, and one from at most half as many picks as that. */
  private double recentCover = Double.POSITIVE_INFINITY;

  private int recentPicks;
  private double earlierCover = Double.POSITIVE_INFINITY;
  private int earlierPicks;

  Pace(int k) {
    this.k = k;
  }

  /** Returns the factor for the next step; one below 1 means that no step is safe. */
  double next(int picks, double cover) {
    if (picks >= 2 * recentPicks) {
      earlierCover = recentCover;
      earlierPicks = recentPicks;
      recentCover = cover;
      recentPicks = picks;
    }
    // The picks grow about as the cover's inverse to the power of the dimension.
    double dimension =
        earlierPicks == 0
            ? 2
            : StrictMath.log((double) picks / earlierPicks) / StrictMath.log(earlierCover / cover);
    return Math.min(LONGEST_STEP, StrictMath.pow(AIM * k / picks, 1 / Math.max(2, dimension)));
  }
}
