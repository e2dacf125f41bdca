package io.kcenter.core.internal.space;

import static io.kcenter.core.internal.space.WideVectors.BIAS;
import static io.kcenter.core.internal.space.WideVectors.SKETCH;

import org.jspecify.annotations.Nullable;

/**
 * One vector's sketch, unpacked to be measured against many.
 *
 * <p>The JIT vectorises sums of integers, since their order cannot matter, and never sums of
 * floating-point numbers. For the same reason every processor gets the same result.
 */
final class SketchProbe {
  private final int end;
  private final int[] lows;

  /** Each high coordinate, less what multiplying a whole word by the low one adds in excess. */
  private final int[] highs;

  /** Half a step per coordinate; the extra hundredth covers all rounding of doubles. */
  private final double errorPerStep;

  private int @Nullable [] loaded;
  private int biasShare;
  private double step;
  private double square;

  SketchProbe(WideVectors format) {
    end = format.sketchEnd;
    lows = new int[end + SketchProduct.PADDING];
    highs = new int[lows.length];
    errorPerStep = 0.51 * Math.sqrt(format.dimension);
  }

  void load(int[] vector) {
    if (vector != loaded) {
      loaded = vector;
      biasShare = BIAS * WideVectors.lowSum(vector);
      step = WideVectors.step(vector);
      square = WideVectors.square(vector);
      unpack(vector, lows, highs, end);
    }
  }

  private static void unpack(int[] vector, int[] lows, int[] highs, int end) {
    for (int i = SKETCH; i < end; i++) {
      lows[i] = (vector[i] & 0xFFFF) - BIAS;
    }
    for (int i = SKETCH; i < end; i++) {
      highs[i] = (vector[i] >> 16) - (lows[i] << 16);
    }
  }

  /** Returns the distance between the two sketches; 0 if the margin is infinite. */
  double estimate(int[] other) {
    int product = SketchProduct.FASTEST.of(other, lows, highs, end) - biasShare;
    double gap = square + WideVectors.square(other) - 2 * step * WideVectors.step(other) * product;
    return gap > 0 && gap < Double.POSITIVE_INFINITY ? Math.sqrt(gap) : 0;
  }

  /** Returns how far that can be from the true distance. */
  double margin(int[] other) {
    return errorPerStep * (step + WideVectors.step(other));
  }
}
