package io.kcenter.sql;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.VectorMetric;
import io.kcenter.sql.internal.Signatures;
import io.kcenter.sql.internal.SqlValues;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * {@code NEAREST_CENTER(point, centers, metric)}: the one of {@link KCenterAggregate}'s centers
 * that is nearest to a point, as a row of {@code cluster}, {@code id}, {@code point} and {@code
 * distance}. It is null if an argument is, if there are no centers, or if the point is bad.
 */
public final class NearestCenter extends ScalarFunction {
  private static final long serialVersionUID = 1L;

  /** For Flink. */
  public NearestCenter() {}

  @Override
  public TypeInference getTypeInference(DataTypeFactory types) {
    return Signatures.nearest();
  }

  /** For Flink. */
  public @Nullable Row eval(
      @Nullable Object point, @Nullable Row @Nullable [] centers, String metricName) {
    Metric<double[]> metric = VectorMetric.parse(metricName);
    double[] from = SqlValues.point(point);
    if (from == null || centers == null || !SqlValues.isGood(metric, from)) {
      return null;
    }
    Row nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Row center : centers) {
      double[] to = center == null ? null : SqlValues.point(center.getField(2));
      if (center != null
          && to != null
          && to.length == from.length
          && SqlValues.isGood(metric, to)) {
        double distance = metric.distance(from, to);
        if (distance < least) {
          least = distance;
          nearest = center;
        }
      }
    }
    return nearest == null ? null : Row.join(nearest, Row.of(least));
  }
}
