package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.envelope.Change;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.envelope.Operation;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one change into events, through the fields of its rows. */
final class ChangeReader {
  private final FieldReader values;
  private final Receiver receiver;
  private final RecordContext context;
  private final Change change;
  private final ChangeMessage message;
  private final long changeTime;
  private final Origin origin;

  ChangeReader(FieldReader reader, Receiver receiver, RecordContext context, Change change) {
    values = reader.withFields(reader.fields().fromRow(change.row()));
    this.receiver = receiver;
    this.context = context;
    this.change = change;
    message = change.message();
    long commitTime = message.commitTime(values.times());
    changeTime = commitTime != NO_TIME ? commitTime : context.time();
    // A dump is in no order only by the times in its rows.
    boolean unordered =
        message.operation() == Operation.DUMP && values.timeText(change.after()) != null;
    origin =
        new Origin(
            context.origin().source(),
            context.origin().position(),
            unordered ? Origin.Kind.TABLE_DUMP : Origin.Kind.CHANGE_LOG);
  }

  List<Event<double[]>> events() throws BadRecord {
    Operation operation = message.operation();
    if (operation == null) {
      throw message.unknownOperation();
    }
    return switch (operation) {
      case INSERT, DUMP -> upsert();
      case UPDATE -> lostItsPosition() ? List.of(deleteOfUnplacedRow()) : upsert();
      case DELETE -> List.of(delete());
      case TRUNCATE -> List.of(truncate());
      case NOTHING -> List.of();
    };
  }

  private String cures() {
    return "pass --unique-ids if no id is in two keys, or " + message.wholeRowsCure();
  }

  private List<Event<double[]>> upsert() throws BadRecord {
    JsonNode after = change.after();
    for (FieldPath path : values.fields().point()) {
      if (message.operation() == Operation.UPDATE
          && context.find(path, after) == null
          && !FieldPath.isFeature(after)) {
        throw new BadRecord(
            Reason.MISSING_POINT,
            "the update has no "
                + path
                + ", so the row's point is left as it was; check --point-fields, or "
                + message.wholeRowsCure());
      }
    }
    Event.Insert<double[]> insert =
        new Event.Insert<>(
            requiredKey(after),
            id(after),
            values.point(after, context),
            values.time(after, changeTime),
            origin,
            values.demand(after, context));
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
    if (message.operation() == Operation.UPDATE
        && isKeyOnlyInRow()
        && context.find(values.fields().key(), before) == null
        && !requireNonNull(values.fields().key()).isNullIn(before)) {
      context
          .notices()
          .accept(
              "updates do not say which "
                  + values.fields().key()
                  + " a row had before, so a row that changes it stays live in both; "
                  + cures());
    }
    if (!before.isObject()) {
      return new Event.Delete<>(newKey, newId, time, origin);
    }

    return new Event.Delete<>(
        requireNonNullElse(key(before), newKey),
        requireNonNullElse(idOrNull(before, false), newId),
        time,
        origin);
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
    if (message.mayBePostgres()
        && !change.before().isObject()
        && mayBeArray
        && receiver.takesWidePoints()) {
      throw new BadRecord(
          Reason.MISSING_POINT,
          "the update has null for "
              + point.get(0)
              + ", which PostgreSQL sends both for NULL and for a large array that did not change; the row's point is left as it was. To tell them apart, "
              + message.wholeRowsCure());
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
    if (!whole && hasKey(before) && !receiver.hasUniqueIds() && keyOutsideRow() == null) {
      throw new BadRecord(
          Reason.MISSING_KEY,
          "the delete's clustering key cannot be known, because its old row is missing, or holds placeholders for all but the primary key; "
              + cures());
    }
    if (!whole && isIdOnlyInRow()) {
      throw new BadRecord(
          Reason.MISSING_ID,
          "the delete's id cannot be known, because "
              + values.fields().id()
              + " is not in the primary key, and the old row holds placeholders for all else; pass --id-field @key, or "
              + message.wholeRowsCure());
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
    if (!row.isObject() || !message.mayBePostgres()) {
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
    if (values.rowNames().plainTables().size() > 1
        || !values.rowNames().prefixOf(message, context).isEmpty()) {
      throw new BadRecord(
          Reason.MISSING_KEY,
          "the truncate is not applied, because the points may be of other tables too; delete the rows one by one, or send a clear");
    }
    if (!context.topic().isEmpty()) {
      context
          .notices()
          .accept(
              "a truncate has cleared the points; it is in order only with the changes of its own partition, unless you pass --time event");
    }
    return new Event.Clear<>(Event.DEFAULT_KEY, changeTime, origin);
  }

  private String id(JsonNode row) throws BadRecord {
    String id = idOrNull(row, true);
    // A table that only grows needs no ids.
    boolean isNew =
        message.operation() == Operation.INSERT || message.operation() == Operation.DUMP;
    id =
        id == null && isNew && !message.isDebeziums() && !values.fields().idRequired()
            ? context.autoId().get()
            : id;
    if (id == null) {
      throw new BadRecord(
          Reason.MISSING_ID,
          "neither the row nor the record key has an id; name its column with --id-field");
    }
    return id;
  }

  /**
   * An old row that lacks its id column has kept its id, so the record key must not stand in there.
   */
  private @Nullable String idOrNull(JsonNode row, boolean mayUseRecordKey) throws BadRecord {
    JsonNode declared = message.declaredKey(row, context.recordKey());
    if (declared != null && values.isNamedByKey(declared)) {
      String composite = values.idInCompositeKey(context.withRecordKey(declared), receiver);
      return composite != null ? composite : FieldReader.name(declared.elements().next(), "id");
    }
    boolean isKeyed =
        message.isDebeziums()
            ? !message.holdsDocuments()
            : values.isRowKey(context.recordKey().get(), row);
    String id = isKeyed ? values.idInCompositeKey(context, receiver) : null;
    id = id != null ? id : values.id(row, context);
    return id != null || !isKeyed || !mayUseRecordKey ? id : values.idInRecordKey(context);
  }

  private boolean isIdOnlyInRow() throws BadRecord {
    FieldPath path = values.fields().id();
    JsonNode recordKey = context.recordKey().get();
    return path != null
        && message.isDebeziums()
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
        || (message.isFlattened() && context.find(values.fields().key(), row) != null);
  }

  private boolean isKeyOnlyInRow() {
    return hasKey(change.after()) && !receiver.hasUniqueIds() && keyOutsideRow() == null;
  }

  /** The record key may hold it, or the envelope, as it does the table's name. */
  private @Nullable JsonNode keyOutsideRow() {
    FieldPath path = values.fields().key();
    if (path == null) {
      return null;
    }
    // MongoDB's record key calls the _id "id", which a document may have too.
    JsonNode inRecordKey =
        message.holdsDocuments() && !path.inRecordKey() ? null : path.in(context.recordKey().get());
    return inRecordKey != null || path.inRecordKey() || !message.namesTableAt(path.steps())
        ? inRecordKey
        : path.in(message.fields());
  }

  private @Nullable String key(JsonNode row) throws BadRecord {
    if (!hasKey(row)) {
      return Event.DEFAULT_KEY;
    }
    JsonNode node = context.find(values.fields().key(), row);
    return FieldReader.name(node != null ? node : keyOutsideRow(), "key");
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
              + values.fields().key()
              + (change.after().isObject() ? "" : "; " + cures()));
    }
    return key;
  }
}
