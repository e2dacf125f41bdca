package io.kcenter.sql;

import io.kcenter.sql.internal.GroupAggregate;
import io.kcenter.sql.internal.Result;
import org.apache.flink.table.data.RowData;

/**
 * {@code K_COVER(id, point, demand, k, cover [, metric [, gap]])}: k centers with a small radius
 * that holds a share of the demand.
 *
 * <pre>{@code
 * CREATE FUNCTION K_COVER AS 'io.kcenter.sql.CoverAggregate';
 * SELECT city, K_COVER(id, ARRAY[lon, lat], people, 10, 0.95, 'haversine') FROM blocks GROUP BY city;
 * }</pre>
 */
public final class CoverAggregate extends GroupAggregate.Merging<RowData> {
  private static final long serialVersionUID = 1L;

  /** For Flink. */
  public CoverAggregate() {
    super(Result.COVER);
  }
}
