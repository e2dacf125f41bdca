package io.kcenter.sql;

import io.kcenter.sql.internal.GroupAggregate;
import io.kcenter.sql.internal.Result;
import org.apache.flink.table.data.ArrayData;

/**
 * {@code K_CENTERS}: takes the arguments of {@link KCenterAggregate K_CENTER}, and returns only its
 * array {@code centers}, so that Flink sends a row on only when a center changes.
 *
 * <pre>{@code
 * CREATE FUNCTION K_CENTERS AS 'io.kcenter.sql.CentersAggregate';
 * SELECT fleet, K_CENTERS(id, ARRAY[lon, lat], 20, 'haversine') FROM vehicles GROUP BY fleet;
 * }</pre>
 */
public final class CentersAggregate extends GroupAggregate.Merging<ArrayData> {
  private static final long serialVersionUID = 1L;

  /** For Flink. */
  public CentersAggregate() {
    super(Result.CENTERS);
  }
}
