package io.kcenter.sql.internal;

import static org.apache.flink.table.api.DataTypes.FIELD;

import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.types.DataType;

/**
 * What Flink stores for a group. SQL state cannot change its type, so all but the rows is bytes,
 * under the format version that {@link Counts} starts with.
 */
public final class Accumulator {
  static final DataType TYPE =
      DataTypes.STRUCTURED(
          Accumulator.class,
          FIELD("counts", DataTypes.BYTES()),
          FIELD("settings", DataTypes.BYTES()),
          FIELD("answer", DataTypes.BYTES()),
          FIELD("rows", MapView.newMapViewDataType(DataTypes.STRING(), DataTypes.BYTES())));

  /** {@link Counts}; empty, like the other bytes, until there is something to store. */
  public byte[] counts = {};

  /** {@link CallSettings}. */
  public byte[] settings = {};

  /**
   * The {@link GroupAnswer}. Flink sends it again as a retraction, so it must not be computed
   * twice.
   */
  public byte[] answer = {};

  /** Each {@link StoredRow} by its key. */
  public MapView<String, byte[]> rows = new MapView<>();
}
