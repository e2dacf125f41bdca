package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.envelope.Change;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.envelope.Operation;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a parsed record into events: the project's own, a user's record as an insert, or a change
 * log's changes.
 *
 * @param values where and how the record keeps an event's parts
 * @param receiver the job that gets the events
 */
public record EventParser(FieldReader values, Receiver receiver) implements Serializable {

  /**
   * Passes on the events or the reject of a record, or of each row that it changes; returns the
   * events.
   */
  public List<Event<double[]>> parse(
      JsonNode record, RecordContext context, Supplier<String> text, EventSink out) {
    ChangeMessage message = ChangeMessage.in(record);
    String prefix = values.rowNames().prefixOf(message, context);
    List<Change> changes = message == null ? List.of() : message.changes();
    List<Event<double[]>> events = new ArrayList<>(1);
    for (int row = 0; row < Math.max(1, changes.size()); row++) {
      try {
        for (Event<double[]> event :
            message == null
                ? List.of(readerOf(record).event(record, context))
                : new ChangeReader(
                        values,
                        receiver,
                        changes.size() == 1
                            ? context
                            : context.withAutoId(context.autoId().get() + "#" + (row + 1)),
                        changes.get(row))
                    .events()) {
          Event<double[]> named = prefix.isEmpty() ? event : withPrefix(prefix, event, context);
          events.add(named);
          out.event(named);
        }
      } catch (BadRecord e) {
        // Each reject of a long list would otherwise repeat all of it.
        Reject reject =
            e.toReject(
                context.origin(),
                changes.size() > 1 ? changes.get(row).row().toString() : text.get());
        out.reject(
            new Reject(
                reject.reason(),
                reject.message(),
                reject.source(),
                reject.record(),
                record.path("key").textValue(),
                record.path("queryId").textValue()));
      }
    }
    return events;
  }

  private static Event<double[]> withPrefix(
      String prefix, Event<double[]> event, RecordContext context) {
    if (event instanceof Event.Insert || event instanceof Event.Delete) {
      context
          .notices()
          .accept(
              "ids get the prefix "
                  + prefix
                  + " to keep them apart from other tables'; if they are the same ids, start with --ids-per-table false");
    }
    if (event instanceof Event.Insert<double[]> insert) {
      return new Event.Insert<>(
          insert.key(),
          prefix + insert.id(),
          insert.point(),
          insert.time(),
          insert.origin(),
          insert.demand());
    }
    return event instanceof Event.Delete<double[]> delete
        ? new Event.Delete<>(delete.key(), prefix + delete.id(), delete.time(), delete.origin())
        : event;
  }

  /**
   * The project's own inserts and deletes are read as such, even among records of another shape.
   */
  private EventParser readerOf(JsonNode record) {
    Fields fields = values.fields();
    boolean ownInsert =
        record.path("point").isArray()
            && !fields.point().equals(Fields.EVENTS.point())
            && fields.point().get(0).in(record) == null;
    boolean ownDelete =
        record.has("id")
            && "delete".equals(record.path("op").textValue())
            && fields.id() != null
            && (fields.id().inRecordKey() || fields.id().in(record) == null);
    return (ownInsert || ownDelete) && fields.isGuessed()
        ? new EventParser(
            FieldReader.EVENTS
                .withTimes(values.times())
                .withFields(Fields.EVENTS.withDemand(fields.demand())),
            receiver)
        : this;
  }

  private Event<double[]> event(JsonNode record, RecordContext context) throws BadRecord {
    // An array is a table's row, or a bare point, only where the fields are indexes.
    boolean readable =
        record.isObject()
            || (record.isArray()
                && (values.fields().point().isEmpty()
                    || values.fields().point().get(0).isIndexes()));
    if (!readable) {
      throw new BadRecord(Reason.MALFORMED, "a record must be a JSON object");
    }
    JsonNode opNode = context.find(values.fields().op(), record);
    String op = opNode == null ? "insert" : ownWord(opNode.asText());
    Origin origin = context.origin();
    return switch (op) {
      case "insert" ->
          new Event.Insert<>(
              values.key(record, context),
              insertId(record, context),
              values.point(record, context),
              values.time(record, context.time()),
              origin,
              values.demand(record, context));
      case "delete" ->
          new Event.Delete<>(
              receiver.hasUniqueIds() ? controlKey(record, context) : values.key(record, context),
              requiredId(id(record, context)),
              values.time(record, context.time()),
              origin);
      case "clear" ->
          new Event.Clear<>(controlKey(record, context), controlTime(record, context), origin);
      case "query" ->
          new Event.Query<>(
              controlKey(record, context),
              FieldReader.name(record.get("queryId"), "queryId"),
              Questions.read(record),
              controlTime(record, context),
              origin);
      default ->
          throw new BadRecord(
              Reason.UNKNOWN_OP, "unknown op " + opNode + "; use insert, delete, query or clear");
    };
  }

  /**
   * The project's own field takes only its own words; any other takes those of other producers too.
   */
  private String ownWord(String written) {
    String word = written.strip().toLowerCase(Locale.ROOT);
    if (word.equals("insert")
        || word.equals("delete")
        || "op".equals(String.valueOf(values.fields().op()))) {
      return word;
    }
    Operation meant = Operation.named(written);
    return meant == Operation.DELETE
        ? "delete"
        : meant != null && meant.writesRow() ? "insert" : word;
  }

  /** A topic's sample may not have shown that its record keys name its rows. */
  private @Nullable String id(JsonNode record, RecordContext context) throws BadRecord {
    String id = values.id(record, context);
    boolean mayBeKeyed =
        id == null
            && values.fields().id() != null
            && !values.fields().idRequired()
            && values.rowNames().readsRowKeys();
    if (mayBeKeyed && values.isRowKey(context.recordKey().get(), record)) {
      context.notices().accept(RowNames.KEYS_NAME_ROWS);
      return values.idInRecordKey(context);
    }
    return id;
  }

  private String insertId(JsonNode record, RecordContext context) throws BadRecord {
    String id = id(record, context);
    return id == null && !values.fields().idRequired() ? context.autoId().get() : requiredId(id);
  }

  private String requiredId(@Nullable String id) throws BadRecord {
    if (id == null) {
      throw new BadRecord(
          Reason.MISSING_ID, "the record has no " + requireNonNullElse(values.fields().id(), "id"));
    }
    return id;
  }

  /** Queries and clears may use the project's own field names among records that do not. */
  private String controlKey(JsonNode record, RecordContext context) throws BadRecord {
    String key = FieldReader.name(record.get("key"), "key");
    return key != null
        ? key
        : requireNonNullElse(
            FieldReader.name(context.find(values.fields().key(), record), "key"),
            Event.DEFAULT_KEY);
  }

  private long controlTime(JsonNode record, RecordContext context) throws BadRecord {
    if (FieldReader.LATEST.equals(record.path("time").textValue())) {
      return NO_TIME;
    }
    return record.hasNonNull("time")
        ? values.times().parse(record.get("time").asText())
        : values.time(record, context.time());
  }
}
