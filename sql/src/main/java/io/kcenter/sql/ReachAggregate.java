package io.kcenter.sql;

import io.kcenter.sql.internal.GroupAggregate;
import io.kcenter.sql.internal.Result;
import org.apache.flink.table.data.RowData;

/**
 * {@code K_REACH(id, point, demand, k, reach [, metric [, gap]])}: k centers with as much demand as
 * possible within a radius.
 *
 * <pre>{@code
 * CREATE FUNCTION K_REACH AS 'io.kcenter.sql.ReachAggregate';
 * SELECT city, K_REACH(id, ARRAY[lon, lat], people, 10, 800, 'haversine') FROM blocks GROUP BY city;
 * }</pre>
 */
public final class ReachAggregate extends GroupAggregate.Merging<RowData> {
  private static final long serialVersionUID = 1L;

  /** For Flink. */
  public ReachAggregate() {
    super(Result.REACH);
  }
}
