package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.Points;
import io.kcenter.formats.BadRecord;
import io.kcenter.model.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One Debezium change, read through the fields of its row. */
public final class Debezium {
  private final FieldReader values;
  private final Metric<double[]> metric;
  private final RecordContext context;

  Debezium(FieldReader values, Metric<double[]> metric, RecordContext context) {
    this.values = values;
    this.metric = metric;
    this.context = context;
  }

  /** Strips the wrapper that Kafka Connect's JSON converter adds when schemas are on. */
  public static JsonNode unwrapped(JsonNode node) {
    return node.has("payload") && (node.has("schema") || node.size() == 1)
        ? node.get("payload")
        : node;
  }

  /** Returns the change that a record holds, or null if it is no Debezium record. */
  public static @Nullable JsonNode changeIn(JsonNode record) {
    JsonNode change = unwrapped(record);
    String op = change.path("op").textValue();
    boolean isChange =
        op != null
            && op.length() == 1
            && (change.has("after") || change.has("before") || change.has("source"));
    return isChange ? change : null;
  }

  List<Event<double[]>> events(JsonNode change) throws BadRecord {
    JsonNode stamp =
        change.path("source").has("ts_ms")
            ? change.path("source").path("ts_ms")
            : change.path("ts_ms");
    long time = stamp.isIntegralNumber() ? stamp.longValue() : context.time();
    return switch (change.path("op").asText()) {
      case "c", "r", "u" -> upsert(change.path("before"), change.path("after"), time);
      case "d" -> List.of(delete(change.path("before"), time));
      case "t" -> List.of(truncate(time));
      default ->
          throw new BadRecord(
              "unknown-op",
              "unknown Debezium op " + change.path("op") + "; c, r, u, d and t are read");
    };
  }

  private List<Event<double[]>> upsert(JsonNode before, JsonNode after, long changeTime)
      throws BadRecord {
    Event.Insert<double[]> insert =
        new Event.Insert<>(
            requiredKey(after),
            id(after),
            values.point(after, context),
            values.time(after, changeTime),
            context.origin());
    // Without the old row, or its key column, the row is taken to stay in its key.
    String oldKey =
        before.isObject() ? requireNonNullElse(key(before), insert.key()) : insert.key();
    String oldId =
        requireNonNullElse(before.isObject() ? values.id(before, context) : null, insert.id());
    if (oldKey.equals(insert.key()) && oldId.equals(insert.id())) {
      return List.of(insert);
    }
    try {
      Points.check(metric, insert.point());
    } catch (InvalidPointException e) {
      throw new BadRecord(e.reason(), String.valueOf(e.getMessage()));
    }
    return List.of(new Event.Delete<>(oldKey, oldId, insert.time(), context.origin()), insert);
  }

  /**
   * The old row's own time is that of its last update, so the change's time counts if it is later.
   */
  private Event<double[]> delete(JsonNode before, long changeTime) throws BadRecord {
    return new Event.Delete<>(
        requiredKey(before),
        id(before),
        Math.max(changeTime, values.time(before, NO_TIME)),
        context.origin());
  }

  private Event<double[]> truncate(long time) throws BadRecord {
    if (values.fields().keyRequired()) {
      throw new BadRecord(
          "missing-key", "a truncate names no clustering key; send a clear for each key");
    }
    return new Event.Clear<>(Event.DEFAULT_KEY, time, context.origin());
  }

  private String id(JsonNode row) throws BadRecord {
    String id = values.id(row, context);
    id = id != null ? id : values.idInRecordKey(context);
    if (id == null) {
      throw new BadRecord(
          "missing-id",
          "neither the row nor the record key has an id; name its column with --id-field");
    }
    return id;
  }

  /** A column that happens to be called "key" is no clustering key unless the user says so. */
  private @Nullable String key(JsonNode row) throws BadRecord {
    FieldPath path = values.fields().key();
    if (path == null || !values.fields().keyRequired()) {
      return Event.DEFAULT_KEY;
    }
    JsonNode node = context.find(path, row);
    return FieldReader.name(node != null ? node : path.in(context.recordKey().get()), "key");
  }

  private String requiredKey(JsonNode row) throws BadRecord {
    String key = key(row);
    if (key == null) {
      throw new BadRecord(
          "missing-key",
          "the change's clustering key cannot be known, because its row has no "
              + values.fields().key()
              + "; on PostgreSQL, set the table's REPLICA IDENTITY to FULL");
    }
    return key;
  }
}
