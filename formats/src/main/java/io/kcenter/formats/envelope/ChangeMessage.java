package io.kcenter.formats.envelope;

import static io.kcenter.model.Event.NO_TIME;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.scalar.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A record in one of the known envelopes, read by that envelope's row of the table. */
public final class ChangeMessage {
  private static final JsonNode NONE = MissingNode.getInstance();

  private final Envelope envelope;
  private final JsonNode record;
  private final JsonNode fields;
  private final String word;

  private ChangeMessage(Envelope envelope, JsonNode record) {
    this.envelope = envelope;
    this.record = record;
    fields = Connect.unwrapped(record);
    word = envelope.word.apply(fields);
  }

  /** Returns null for a record in no known envelope. */
  public static @Nullable ChangeMessage in(JsonNode record) {
    Envelope envelope = record.isObject() ? Envelopes.of(Connect.unwrapped(record)) : null;
    return envelope == null ? null : new ChangeMessage(envelope, record);
  }

  /** Returns the name of the producer, or of its format. */
  public String producer() {
    return envelope.name;
  }

  /** Returns the envelope's own fields. */
  public JsonNode fields() {
    return fields;
  }

  /** Returns null for a word that the envelope's row does not list. */
  public @Nullable Operation operation() {
    Operation listed = envelope.operations.get(word);
    // An incremental snapshot runs beside the log, so its end is no sign that time may go on.
    return listed == Operation.DUMP
            && fields.path("source").path("snapshot").asText().equals("incremental")
        ? Operation.INSERT
        : listed;
  }

  public BadRecord unknownOperation() {
    return new BadRecord(
        Reason.UNKNOWN_OP,
        "unknown "
            + envelope.name
            + " op \""
            + word
            + "\", which changes no point; these are read: "
            + String.join(", ", envelope.operations.keySet()));
  }

  /** Returns a change for each row; one without rows, such as a truncate, counts as one. */
  public List<Change> changes() {
    JsonNode rows = Connect.rowAt(record, envelope.row);
    JsonNode oldRows = envelope.oldRow == null ? NONE : Connect.rowAt(record, envelope.oldRow);
    if (!rows.isArray() || rows.isEmpty()) {
      return List.of(change(rows, oldRows));
    }
    return IntStream.range(0, rows.size())
        .mapToObj(i -> change(rows.get(i), oldRows.path(i)))
        .toList();
  }

  private Change change(JsonNode written, JsonNode writtenOld) {
    JsonNode row = isDebeziums() ? MongoDocuments.read(written) : written;
    JsonNode old = isDebeziums() ? MongoDocuments.read(writtenOld) : writtenOld;
    if (operation() == Operation.DELETE) {
      return new Change(this, old.size() >= row.size() ? old : row, NONE);
    }
    if (operation() != Operation.UPDATE || !(row instanceof ObjectNode now)) {
      return new Change(this, old, row);
    }
    ObjectNode then = old instanceof ObjectNode columns ? columns : now.objectNode();
    return switch (envelope.rows) {
      case AS_THEY_ARE -> new Change(this, old, row);
      case NEW_HAS_CHANGES -> new Change(this, old, over(then, now));
      case OLD_HAS_CHANGES -> {
        // Maxwell can be told to leave out nulls, so a changed column that the new row lacks is
        // one.
        ObjectNode nulls = now.objectNode();
        then.fieldNames().forEachRemaining(nulls::putNull);
        yield new Change(this, over(now, then), over(nulls, now));
      }
    };
  }

  private static ObjectNode over(ObjectNode base, ObjectNode changes) {
    return base.objectNode().<ObjectNode>setAll(base).setAll(changes);
  }

  /**
   * Returns the table's full name, or nothing. A topic that Debezium has named after the table also
   * tells two servers apart.
   */
  public String table(String topic) {
    List<String> parts =
        envelope.table.stream()
            .map(place -> fields.at(place).asText(""))
            .filter(part -> !part.isEmpty())
            .toList();
    return isDebeziums() && !parts.isEmpty() && topic.endsWith("." + parts.get(parts.size() - 1))
        ? topic
        : String.join(".", parts);
  }

  /** Whether these fields lead to a part of the table's name. */
  public boolean namesTableAt(List<String> steps) {
    return !isFlattened()
        && envelope.table.stream()
            .anyMatch(place -> place.toString().equals("/" + String.join("/", steps)));
  }

  /** Returns when the database made the change, or no time. */
  public long commitTime(Times times) {
    for (JsonPointer place : envelope.time) {
      JsonNode time = fields.at(place);
      if (time.isIntegralNumber()) {
        return time.longValue() * envelope.millisPerUnit;
      }
      try {
        if (time.isTextual()) {
          return times.parse(time.textValue());
        }
      } catch (BadRecord unreadable) {
        // The next place serves, or the record's own time.
      }
    }
    return NO_TIME;
  }

  /**
   * Returns the columns of a row's primary key, where the message says which they are; or else
   * null. A record key as such is no sign, since most producers let users fill it with anything.
   */
  public @Nullable ObjectNode declaredKey(JsonNode row, Supplier<JsonNode> recordKey) {
    ObjectNode key = JsonNodeFactory.instance.objectNode();
    if (holdsDocuments()) {
      JsonNode id =
          row.has("_id")
              ? MongoDocuments.asName(row.get("_id"))
              : MongoDocuments.id(recordKey.get());
      return id.isMissingNode() ? null : key.set("_id", id);
    }
    List<String> columns = new ArrayList<>();
    envelope.keyColumns.forEach(
        place -> fields.at(place).forEach(name -> columns.add(name.asText())));
    if (columns.isEmpty() && !envelope.keyColumns.isEmpty()) {
      columns.addAll(inMaxwellsKey(recordKey.get()));
    }
    for (String column : columns) {
      row.properties().stream()
          .filter(field -> field.getKey().equalsIgnoreCase(column))
          .findFirst()
          .ifPresent(field -> key.set(field.getKey(), field.getValue()));
    }
    return key.isEmpty() || key.size() < columns.size() ? null : key;
  }

  /**
   * It is {"table":..., "pk.id":1}, or on request [database, table, [{"id":1}]]; the names are in
   * lower case.
   */
  private static List<String> inMaxwellsKey(JsonNode recordKey) {
    List<String> columns = new ArrayList<>();
    if (recordKey.asText().startsWith("[")) {
      MongoDocuments.read(recordKey)
          .path(2)
          .forEach(column -> column.fieldNames().forEachRemaining(columns::add));
    }
    recordKey.properties().stream()
        .map(Map.Entry::getKey)
        .filter(name -> name.startsWith("pk."))
        .forEach(name -> columns.add(name.substring("pk.".length())));
    return columns;
  }

  /** Whether its record key is the primary key, and each table has a topic of its own. */
  public boolean isDebeziums() {
    return envelope.connector != null;
  }

  public boolean isFlattened() {
    return envelope.equals(Envelopes.FLATTENED);
  }

  private String connector() {
    return envelope.connector == null ? "" : fields.at(envelope.connector).asText("");
  }

  /** Whether it is MongoDB's. */
  public boolean holdsDocuments() {
    return !isFlattened()
        && (connector().equals("mongodb")
            || (isDebeziums() && fields.path("type").asText().contains("mongodb")));
  }

  /** Whether PostgreSQL's habit of logging only part of a row has to be expected. */
  public boolean mayBePostgres() {
    return envelope.mayBePostgres
        && !holdsDocuments()
        && (connector().isEmpty() || connector().matches(".*(postgres|yugabyte).*"));
  }

  /** Returns what makes the producer write every column of both rows. */
  public String wholeRowsCure() {
    return holdsDocuments()
        ? "set the connector's capture.mode to change_streams_update_full_with_pre_image"
        : envelope.wholeRows;
  }
}
