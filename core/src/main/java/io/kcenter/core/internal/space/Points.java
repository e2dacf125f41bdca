package io.kcenter.core.internal.space;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.Reason;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks, hashes and prints points of any type, arrays included. */
public final class Points {
  private static final double LARGEST_COORDINATE = 1e300;

  private Points() {}

  /** Returns the length of a vector, and 0 for any other kind of point. */
  public static int dimension(Object point) {
    return point instanceof double[] vector ? vector.length : 0;
  }

  /** Refuses a point that no net under this metric could take. */
  public static <P> void check(Metric<P> metric, P point) {
    if (point instanceof double[] vector) {
      checkCoordinates(vector);
    }
    metric.check(point);
    if (!(metric instanceof VectorMetric) && !Double.isFinite(metric.distance(point, point))) {
      throw new InvalidPointException(
          Reason.NOT_FINITE.code(), "the metric gives no distance for this point");
    }
  }

  private static void checkCoordinates(double[] vector) {
    if (vector.length == 0) {
      throw new InvalidPointException(Reason.WRONG_DIMENSION.code(), "point has no coordinates");
    }
    for (int i = 0; i < vector.length; i++) {
      if (!(Math.abs(vector[i]) <= LARGEST_COORDINATE)) {
        throw new InvalidPointException(
            Double.isFinite(vector[i]) ? Reason.OUT_OF_RANGE.code() : Reason.NOT_FINITE.code(),
            "coordinate " + (i + 1) + " is " + vector[i] + "; it must lie within +-1e300");
      }
    }
  }

  public static int hash(@Nullable Object... parts) {
    return Arrays.deepHashCode(parts);
  }

  public static String text(@Nullable Object point) {
    return point instanceof double[] vector ? Arrays.toString(vector) : String.valueOf(point);
  }
}
