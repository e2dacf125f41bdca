package io.kcenter.formats.envelope;

import static io.kcenter.formats.envelope.Operation.DELETE;
import static io.kcenter.formats.envelope.Operation.DUMP;
import static io.kcenter.formats.envelope.Operation.INSERT;
import static io.kcenter.formats.envelope.Operation.NOTHING;
import static io.kcenter.formats.envelope.Operation.TRUNCATE;
import static io.kcenter.formats.envelope.Operation.UPDATE;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.envelope.Envelope.Rows;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of envelopes. A word that is not listed is rejected, and that includes dropping and
 * renaming a table.
 */
final class Envelopes {
  static final Envelope FLATTENED =
      new Envelope("Debezium", message -> message.has("__deleted") || message.has("__op"))
          .ofDebezium("/__connector")
          .op(
              message ->
                  message.path("__deleted").asText().equalsIgnoreCase("true")
                      ? "d"
                      : message.path("__op").asText("u"))
          .table(
              "/__db",
              "/__source_db",
              "/__schema",
              "/__source_schema",
              "/__table",
              "/__source_table")
          .time(MILLISECONDS, "/__source_ts_ms", "/__ts_ms");

  private static final String MAXWELLS = "insert|update|delete";

  private static final List<Envelope> ALL =
      List.of(
          new Envelope(
                  "Debezium",
                  message ->
                      text(message, "op").length() == 1
                          && hasAny(message, "after", "before", "source"))
              .ofDebezium("/source/connector")
              .op("/op")
              .rows("/after", "/before", Rows.AS_THEY_ARE)
              .table("/source/db", "/source/schema", "/source/table", "/source/collection")
              .time(MILLISECONDS, "/source/ts_ms", "/ts_ms"),
          FLATTENED,
          new Envelope(
                  "CloudEvents",
                  message ->
                      message.has("iodebeziumop")
                          || (message.has("specversion")
                              && text(message, "type")
                                  .matches("(?i)io\\.debezium\\..*datachangeevent")))
              .ofDebezium("/iodebeziumconnector")
              .op(
                  message ->
                      message
                          .path("iodebeziumop")
                          .asText(
                              Connect.at(message, "/data/after").isEmpty()
                                      && !Connect.at(message, "/data/after").isTextual()
                                  ? "d"
                                  : "u"))
              .rows("/data/after", "/data/before", Rows.AS_THEY_ARE)
              .table(
                  "/iodebeziumdb", "/iodebeziumschema", "/iodebeziumtable", "/iodebeziumcollection")
              .time(MILLISECONDS, "/time"),
          new Envelope(
                  "Canal",
                  message ->
                      message.has("type")
                          && (message.has("isDdl")
                              || (message.path("data").isArray()
                                  && isBare(message, "INSERT|UPDATE|DELETE"))))
              .op("/type")
              .words(INSERT, "INSERT")
              .words(DUMP, "INIT")
              .words(UPDATE, "UPDATE")
              .words(DELETE, "DELETE")
              .words(TRUNCATE, "TRUNCATE")
              .words(NOTHING, "CREATE", "ALTER", "CINDEX", "DINDEX", "QUERY", "TIDB_WATERMARK")
              .rows("/data", "/old", Rows.OLD_HAS_CHANGES)
              .keyColumns("/pkNames")
              .table("/database", "/table")
              .time(MILLISECONDS, "/es", "/ts")
              .wholeRows("set MySQL's binlog_row_image to FULL"),
          new Envelope(
                  "Maxwell",
                  message ->
                      message.has("type")
                          && ((message.has("database")
                                  && (message.path("data").isObject()
                                      ? message.has("table")
                                          && (message.has("ts")
                                              || text(message, "type").matches(MAXWELLS))
                                      : message.has("sql") && message.has("ts")))
                              || (message.path("data").isObject() && isBare(message, MAXWELLS))))
              .op("/type")
              .words(INSERT, "insert")
              .words(DUMP, "bootstrap-insert")
              .words(UPDATE, "update")
              .words(DELETE, "delete")
              .words(
                  NOTHING,
                  "bootstrap-start",
                  "bootstrap-complete",
                  "heartbeat",
                  "table-create",
                  "table-alter",
                  "database-create",
                  "database-alter")
              .rows("/data", "/old", Rows.OLD_HAS_CHANGES)
              .keyColumns("/primary_key_columns")
              .table("/database", "/table")
              .time(SECONDS, "/ts")
              .wholeRows("set MySQL's binlog_row_image to FULL"),
          new Envelope(
                  "GoldenGate",
                  message ->
                      message.has("op_type")
                          && (hasAny(message, "after", "before")
                              || text(message, "op_type").equals("T")))
              .op("/op_type")
              .words(INSERT, "I")
              .words(UPDATE, "U")
              .words(DELETE, "D")
              .words(TRUNCATE, "T")
              .rows("/after", "/before", Rows.NEW_HAS_CHANGES)
              .keyColumns("/primary_keys")
              .table("/table")
              .time(MILLISECONDS, "/op_ts")
              .wholeRows("have GoldenGate capture all columns of both images"),
          new Envelope(
                  "AWS DMS",
                  message ->
                      message.path("metadata").has("record-type")
                          && message.get("metadata").has("operation"))
              .op("/metadata/operation")
              .words(INSERT, "insert")
              .words(DUMP, "load")
              .words(UPDATE, "update")
              .words(DELETE, "delete")
              .words(TRUNCATE, "truncate-table")
              .words(
                  NOTHING,
                  "create-table",
                  "add-column",
                  "drop-column",
                  "rename-column",
                  "column-type-change",
                  "change-columns")
              .rows("/data", "/before-image", Rows.AS_THEY_ARE)
              .table("/metadata/schema-name", "/metadata/table-name")
              .time(MILLISECONDS, "/metadata/commit-timestamp", "/metadata/timestamp")
              .mayBePostgres()
              .wholeRows(
                  "have the database log whole rows, and set IncludeNullAndEmpty and a before-image of all columns in DMS"));

  private Envelopes() {}

  static @Nullable Envelope of(JsonNode message) {
    for (Envelope envelope : ALL) {
      if (envelope.sign.test(message)) {
        return envelope;
      }
    }
    return null;
  }

  /**
   * Flink writes only the row and the operation. With more fields it may as well be anyone's event,
   * whose id is among them.
   */
  private static boolean isBare(JsonNode message, String words) {
    return message.size() == 2 && text(message, "type").matches(words);
  }

  private static String text(JsonNode message, String field) {
    return requireNonNullElse(message.path(field).textValue(), "");
  }

  private static boolean hasAny(JsonNode message, String... fields) {
    return Stream.of(fields).anyMatch(message::has);
  }
}
