package io.kcenter.sql.internal;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.Points;
import java.lang.reflect.Array;
import org.apache.flink.table.data.ArrayData;
import org.jspecify.annotations.Nullable;

/** Reads the values that SQL passes. */
public final class SqlValues {
  private SqlValues() {}

  /**
   * Takes Flink's array of doubles, or an array of other numbers. Returns null if it or an element
   * is.
   */
  public static double @Nullable [] point(@Nullable Object array) {
    if (array == null) {
      return null;
    }
    double[] point =
        new double[array instanceof ArrayData doubles ? doubles.size() : Array.getLength(array)];
    for (int i = 0; i < point.length; i++) {
      if (array instanceof ArrayData doubles && !doubles.isNullAt(i)) {
        point[i] = doubles.getDouble(i);
      } else if (!(array instanceof ArrayData) && Array.get(array, i) instanceof Number number) {
        point[i] = number.doubleValue();
      } else {
        return null;
      }
      // This makes one of 0.0 and -0.0, so that either retracts the other.
      point[i] += 0.0;
    }
    return point;
  }

  public static boolean isGood(Metric<double[]> metric, double[] point) {
    try {
      Points.check(metric, point);
      return true;
    } catch (InvalidPointException e) {
      return false;
    }
  }
}
