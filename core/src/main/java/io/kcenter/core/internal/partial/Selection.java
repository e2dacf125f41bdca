package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.query.Sum;
import java.util.Random;
import java.util.stream.IntStream;

/** A weighted quickselect. */
final class Selection {
  private Selection() {}

  /** Returns the least of some values, or 0, such that those above it weigh at most so much. */
  static double leastWithAtMostAbove(double[] values, double[] weights, double most) {
    int[] open = IntStream.range(0, values.length).filter(i -> weights[i] > 0).toArray();
    Random random = new Random(0);
    Sum settled = new Sum();
    for (int count = open.length; count > 0; ) {
      double pivot = values[open[random.nextInt(count)]];
      Sum above = settled.copy();
      Sum equal = new Sum();
      for (int i = 0; i < count; i++) {
        if (values[open[i]] >= pivot) {
          (values[open[i]] > pivot ? above : equal).add(weights[open[i]]);
        }
      }
      boolean isHigher = above.value() > most;
      above.add(equal);
      if (!isHigher && above.value() > most) {
        return pivot;
      }
      settled = isHigher ? settled : above;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        open[kept] = open[i];
        kept += (isHigher ? values[open[i]] > pivot : values[open[i]] < pivot) ? 1 : 0;
      }
      count = kept;
    }
    return 0;
  }
}
