package io.kcenter.sql.internal;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.VectorMetric;
import java.util.Locale;
import org.apache.flink.table.data.ArrayData;
import org.jspecify.annotations.Nullable;

/** Reads the values that SQL passes. */
public final class SqlValues {
  private SqlValues() {}

  /** Throws {@link IllegalArgumentException} for an unknown name. */
  public static VectorMetric metric(String name) {
    return VectorMetric.named(name.toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown metric '" + name + "'; use one of " + VectorMetric.ALL));
  }

  /** Returns null if the array or one of its elements is. */
  public static double @Nullable [] point(@Nullable ArrayData array) {
    if (array == null) {
      return null;
    }
    double[] point = new double[array.size()];
    for (int i = 0; i < point.length; i++) {
      if (array.isNullAt(i)) {
        return null;
      }
      // Adding 0 makes one of 0.0 and -0.0, so that either retracts the other.
      point[i] = array.getDouble(i) + 0.0;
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
