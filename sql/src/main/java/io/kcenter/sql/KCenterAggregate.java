package io.kcenter.sql;

import io.kcenter.sql.internal.Accumulator;
import io.kcenter.sql.internal.GroupAggregate;
import io.kcenter.sql.internal.Result;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;

/**
 * {@code K_CENTER(id, point, k [, metric [, epsilon [, algorithm [, outliers [, gap]]]]])}: k
 * centers for the rows of a group, kept up to date through inserts and retractions.
 *
 * <pre>{@code
 * CREATE FUNCTION K_CENTER AS 'io.kcenter.sql.KCenterAggregate';
 * SELECT fleet, K_CENTER(id, ARRAY[lon, lat], 20, 'haversine') FROM vehicles GROUP BY fleet;
 * }</pre>
 */
public final class KCenterAggregate extends GroupAggregate.Merging<RowData> {
  private static final long serialVersionUID = 1L;

  /** For Flink. */
  public KCenterAggregate() {
    super(Result.ANSWER);
  }

  // These two are declared here because the API check does not look into internal superclasses.
  @Override
  public RowData getValue(Accumulator state) {
    return super.getValue(state);
  }

  @Override
  public UserDefinedFunction specialize(SpecializedFunction.SpecializedContext context) {
    return super.specialize(context);
  }
}
