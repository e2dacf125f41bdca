package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import org.jspecify.annotations.Nullable;

/**
 * One Debezium change, from its envelope or from a row that ExtractNewRecordState has flattened.
 *
 * @param op Debezium's letter; a flattened row that does not say counts as an update
 * @param before the old row, or a missing or null node
 * @param after the new row, likewise
 * @param commitTime when the database made the change, or no time
 * @param mayBePostgres whether PostgreSQL's habits have to be expected
 * @param isDumped whether it is a row of the initial snapshot
 * @param isFlattened whether it came without an envelope
 */
public record Change(
    String op,
    JsonNode before,
    JsonNode after,
    long commitTime,
    boolean mayBePostgres,
    boolean isDumped,
    boolean isFlattened) {
  /** Strips the wrapper that Kafka Connect's JSON converter adds when schemas are on. */
  public static JsonNode unwrapped(JsonNode node) {
    return isWrapped(node) ? node.get("payload") : node;
  }

  static boolean isWrapped(JsonNode node) {
    return node.has("payload") && (node.has("schema") || node.size() == 1);
  }

  /** Returns the change that a record holds, or null if it is no Debezium record. */
  public static @Nullable Change in(JsonNode record) {
    JsonNode value = unwrapped(record);
    String op = value.path("op").textValue();
    if (op != null
        && op.length() == 1
        && (value.has("after") || value.has("before") || value.has("source"))) {
      JsonNode source = value.path("source");
      return new Change(
          op,
          value.path("before"),
          value.path("after"),
          millis(source.path("ts_ms"), value.path("ts_ms")),
          source.path("connector").asText("postgres").matches(".*(postgres|yugabyte).*"),
          op.equals("r") && !source.path("snapshot").asText().equals("incremental"),
          false);
    }
    return value.has("__deleted") || value.has("__op") ? flattened(value) : null;
  }

  private static Change flattened(JsonNode row) {
    String op =
        row.path("__deleted").asText().equalsIgnoreCase("true")
            ? "d"
            : row.path("__op").asText("u");
    JsonNode none = MissingNode.getInstance();
    return new Change(
        op,
        op.equals("d") ? row : none,
        op.equals("d") ? none : row,
        millis(row.path("__source_ts_ms"), row.path("__ts_ms")),
        true,
        op.equals("r"),
        true);
  }

  private static long millis(JsonNode best, JsonNode second) {
    return best.isIntegralNumber()
        ? best.longValue()
        : second.isIntegralNumber() ? second.longValue() : NO_TIME;
  }
}
