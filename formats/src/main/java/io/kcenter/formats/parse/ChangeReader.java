package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one Debezium change into events, through the fields of its rows. */
public final class ChangeReader {
  private static final String CURES =
      "pass --unique-ids if no id is in two keys, or set the table's REPLICA IDENTITY to FULL";

  private final FieldReader values;
  private final Receiver receiver;
  private final RecordContext context;
  private final Change change;
  private final long changeTime;
  private final Origin origin;

  public ChangeReader(FieldReader values, Receiver receiver, RecordContext context, Change change) {
    this.values = values;
    this.receiver = receiver;
    this.context = context;
    this.change = change;
    changeTime = change.commitTime() != NO_TIME ? change.commitTime() : context.time();
    // A dump is in no order only by the times in its rows.
    boolean unordered = change.isDumped() && values.timeText(change.after()) != null;
    origin =
        new Origin(
            context.origin().source(),
            context.origin().position(),
            unordered ? Origin.Kind.TABLE_DUMP : Origin.Kind.CHANGE_LOG);
  }

  List<Event<double[]>> events() throws BadRecord {
    return switch (change.op()) {
      case "c", "r" -> upsert();
      case "u" -> lostItsPosition() ? List.of(deleteOfUnplacedRow()) : upsert();
      case "d" -> List.of(delete());
      case "t" -> List.of(truncate());
      default ->
          throw new BadRecord(
              Reason.UNKNOWN_OP,
              "unknown Debezium op \"" + change.op() + "\"; c, r, u, d and t are read");
    };
  }

  private List<Event<double[]>> upsert() throws BadRecord {
    JsonNode after = change.after();
    Event.Insert<double[]> insert =
        new Event.Insert<>(
            requiredKey(after),
            id(after),
            values.point(after, context),
            values.time(after, changeTime),
            origin);
    Event.Delete<double[]> old = deleteOfOldRow(insert.key(), insert.id(), insert.time());
    boolean moved =
        !old.id().equals(insert.id())
            || (!old.key().equals(insert.key()) && !receiver.hasUniqueIds());
    // An insert that the job is going to reject must change nothing.
    return moved && receiver.accepts(insert) ? List.of(old, insert) : List.of(insert);
  }

  /** Without the old row, the row is taken to have stayed in its key. */
  private Event.Delete<double[]> deleteOfOldRow(String newKey, String newId, long time)
      throws BadRecord {
    JsonNode before = change.before();
    if (!before.isObject()) {
      if (change.op().equals("u") && isKeyOnlyInRow()) {
        context
            .notices()
            .accept(
                "updates do not say which "
                    + values.fields().key()
                    + " a row had before, so a row that changes it stays live in both; "
                    + CURES);
      }
      return new Event.Delete<>(newKey, newId, time, origin);
    }
    String oldId =
        values.idInCompositeKey(context, receiver) != null ? null : values.id(before, context);
    return new Event.Delete<>(
        requireNonNullElse(key(before), newKey), requireNonNullElse(oldId, newId), time, origin);
  }

  /**
   * Whether an update has set a coordinate to NULL. A column that the row lacks altogether is more
   * likely misspelt.
   */
  private boolean lostItsPosition() {
    return values.fields().point().stream().anyMatch(path -> path.isNullIn(change.after()));
  }

  private Event<double[]> deleteOfUnplacedRow() throws BadRecord {
    List<FieldPath> point = values.fields().point();
    boolean mayBeArray =
        point.size() == 1 || point.stream().anyMatch(path -> path.name().endsWith("]"));
    if (change.mayBePostgres()
        && !change.before().isObject()
        && mayBeArray
        && receiver.takesWidePoints()) {
      throw new BadRecord(
          Reason.MISSING_POINT,
          "the update has null for "
              + point.get(0)
              + ", which PostgreSQL sends both for NULL and for a large array that did not change; the row's point is left as it was. Set the table's REPLICA IDENTITY to FULL");
    }
    JsonNode after = change.after();
    return deleteOfOldRow(
        receiver.hasUniqueIds() ? anyKey(after) : requiredKey(after),
        id(after),
        values.time(after, changeTime));
  }

  private Event<double[]> delete() throws BadRecord {
    JsonNode before = change.before();
    boolean whole = isWholeRow(before);
    if (!whole && hasKey(before) && !receiver.hasUniqueIds() && keyInRecordKey() == null) {
      throw new BadRecord(
          Reason.MISSING_KEY,
          "the delete's clustering key cannot be known, because its old row holds placeholders for all but the primary key; "
              + CURES);
    }
    if (!whole && isIdOnlyInRow()) {
      throw new BadRecord(
          Reason.MISSING_ID,
          "the delete's id cannot be known, because "
              + values.fields().id()
              + " is not in the primary key, and the old row holds placeholders for all else; pass --id-field @key, or set the table's REPLICA IDENTITY to FULL");
    }
    // The old row's own time is that of its last update, so the change's time counts if it is
    // later.
    long time = whole ? Math.max(changeTime, values.time(before, NO_TIME)) : changeTime;
    return new Event.Delete<>(
        receiver.hasUniqueIds() ? anyKey(before) : requiredKey(before), id(before), time, origin);
  }

  /**
   * By default PostgreSQL logs only the primary key of an old row, and Debezium fills in nulls,
   * zeros or the columns' defaults. A default can look like any clustering key, so the position
   * decides, unless the key is empty.
   */
  private boolean isWholeRow(JsonNode row) {
    if (!row.isObject() || !change.mayBePostgres()) {
      return row.isObject();
    }
    try {
      return !"".equals(key(row))
          && Arrays.stream(values.point(row, context)).anyMatch(coordinate -> coordinate != 0);
    } catch (BadRecord e) {
      return false;
    }
  }

  private Event<double[]> truncate() throws BadRecord {
    if (values.fields().keyRequired()) {
      throw new BadRecord(
          Reason.MISSING_KEY, "a truncate names no clustering key; send a clear for each key");
    }
    return new Event.Clear<>(Event.DEFAULT_KEY, changeTime, origin);
  }

  private String id(JsonNode row) throws BadRecord {
    String id = values.idInCompositeKey(context, receiver);
    id = id != null ? id : values.id(row, context);
    id = id != null ? id : values.idInRecordKey(context);
    if (id == null) {
      throw new BadRecord(
          Reason.MISSING_ID,
          "neither the row nor the record key has an id; name its column with --id-field");
    }
    return id;
  }

  private boolean isIdOnlyInRow() throws BadRecord {
    FieldPath path = values.fields().id();
    JsonNode recordKey = context.recordKey().get();
    return path != null
        && !path.inRecordKey()
        && recordKey.isObject()
        && path.in(recordKey) == null
        && (path.in(change.before()) != null || path.isNullIn(change.before()))
        && values.idInCompositeKey(context, receiver) == null;
  }

  /**
   * In an envelope, a column that happens to be called "key" is no clustering key unless the user
   * says so.
   */
  private boolean hasKey(JsonNode row) {
    return values.fields().keyRequired()
        || (change.isFlattened() && context.find(values.fields().key(), row) != null);
  }

  private boolean isKeyOnlyInRow() {
    return hasKey(change.after()) && !receiver.hasUniqueIds() && keyInRecordKey() == null;
  }

  private @Nullable JsonNode keyInRecordKey() {
    FieldPath path = values.fields().key();
    return path == null ? null : path.in(context.recordKey().get());
  }

  private @Nullable String key(JsonNode row) throws BadRecord {
    if (!hasKey(row)) {
      return Event.DEFAULT_KEY;
    }
    JsonNode node = context.find(values.fields().key(), row);
    return FieldReader.name(node != null ? node : keyInRecordKey(), "key");
  }

  /** For a delete that the job is going to send to the right key itself. */
  private String anyKey(JsonNode row) throws BadRecord {
    return requireNonNullElse(key(row), Event.DEFAULT_KEY);
  }

  private String requiredKey(JsonNode row) throws BadRecord {
    String key = key(row);
    if (key == null) {
      throw new BadRecord(
          Reason.MISSING_KEY,
          "the change's clustering key cannot be known, because its row has no "
              + values.fields().key());
    }
    return key;
  }
}
