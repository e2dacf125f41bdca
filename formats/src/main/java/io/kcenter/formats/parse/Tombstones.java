package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.envelope.Operation;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one partition's tombstones, the records without a value. A tombstone has only its record
 * key, so the records before it show what that key means.
 */
final class Tombstones {
  private static final int MOST_IDS_AHEAD = 100_000;

  private final FieldReader values;
  private final Receiver receiver;
  private final JsonInput json;

  /** Whether the partition is a change log, or null until that is known. */
  private @Nullable Boolean isChangeLog;

  /** The record key of the record just before, if that was a change log's delete. */
  private byte @Nullable [] justDeleted;

  /** The ids whose last insert had a time ahead of the topic's, oldest first, with that time. */
  private final Map<String, Long> aheadOfTopic = new LinkedHashMap<>();

  private byte[] exampleKey = {};
  private Event.@Nullable Insert<double[]> example;

  /** The envelope that the example came in. */
  private @Nullable ChangeMessage exampleMessage;

  /** The prefix of the example's id, and whether earlier inserts had others. */
  private String examplePrefix = "";

  private boolean holdsSeveralTables;

  Tombstones(EventParser parser, JsonInput json, boolean knownChangeLog) {
    values = parser.values();
    receiver = parser.receiver();
    this.json = json;
    isChangeLog = knownChangeLog ? true : null;
  }

  /** Takes each record that has a value, with the events that it gave. */
  void learnFrom(
      byte @Nullable [] key, JsonNode value, List<Event<double[]>> events, RecordContext context) {
    ChangeMessage change = ChangeMessage.in(value);
    justDeleted = change != null && change.operation() == Operation.DELETE ? key : null;
    if (key != null
        && !events.isEmpty()
        && events.get(events.size() - 1) instanceof Event.Insert<double[]> insert) {
      String prefix = values.rowNames().prefixOf(change, context);
      holdsSeveralTables |= example != null && !prefix.equals(examplePrefix);
      examplePrefix = prefix;
      isChangeLog = change != null;
      exampleKey = key;
      example = insert;
      exampleMessage = change;
      noteTime(insert, context.time());
    }
  }

  private void noteTime(Event.Insert<double[]> insert, long topicTime) {
    aheadOfTopic.remove(insert.id());
    for (Iterator<Long> times = aheadOfTopic.values().iterator();
        times.hasNext() && (times.next() <= topicTime || aheadOfTopic.size() >= MOST_IDS_AHEAD); ) {
      times.remove();
    }
    if (insert.time() > topicTime) {
      aheadOfTopic.put(insert.id(), insert.time());
    }
  }

  boolean hasSeenInsert() {
    return example != null;
  }

  /** A tombstone follows its id's insert, even if that came from a clock that runs fast. */
  private long timeOf(String id, RecordContext context) {
    return Math.max(context.time(), aheadOfTopic.getOrDefault(id, NO_TIME));
  }

  /** Returns the deletes that a tombstone stands for. */
  List<Event<double[]>> read(byte @Nullable [] key, RecordContext context) throws BadRecord {
    boolean repeatsDelete = key != null && Arrays.equals(key, justDeleted);
    justDeleted = null;
    if (repeatsDelete) {
      return List.of();
    }
    if (key == null || key.length == 0) {
      throw new BadRecord(Reason.MISSING_ID, "the tombstone has no record key to take its id from");
    }
    String clusteringKey = clusteringKey(context);
    Origin origin =
        new Origin(
            context.origin().source(),
            context.origin().position(),
            Boolean.TRUE.equals(isChangeLog) ? Origin.Kind.CHANGE_LOG : Origin.Kind.STREAM);
    String prefix = prefix(context);
    return ids(key, context).stream()
        .map(id -> prefix + id)
        .<Event<double[]>>map(
            id -> new Event.Delete<>(clusteringKey, id, timeOf(id, context), origin))
        .toList();
  }

  /** A tombstone names no table, unless a router has put that into its key. */
  private String prefix(RecordContext context) throws BadRecord {
    RowNames names = values.rowNames();
    JsonNode recordKey = context.recordKey().get();
    if (recordKey.has(RowNames.ROUTED_FROM)) {
      return names.prefixOf(null, context);
    }
    boolean areAllPrefixed =
        names.prefixes() == RowNames.Prefixes.ALL && names.plainTables().isEmpty();
    if (holdsSeveralTables
        || (example == null
            && areAllPrefixed
            && (recordKey.isObject() || names.topicsAreTables()))) {
      throw new BadRecord(
          Reason.MISSING_ID,
          "the tombstone's table cannot be known, because its partition "
              + (example == null
                  ? "has no insert before it"
                  : "holds several; give each table a topic, or use Debezium's ByLogicalTableRouter"));
    }
    return examplePrefix;
  }

  private String clusteringKey(RecordContext context) throws BadRecord {
    FieldPath path = values.fields().key();
    String key = path == null ? null : FieldReader.name(path.in(context.recordKey().get()), "key");
    boolean recordsHaveKeys =
        values.fields().keyRequired()
            || (example != null && !example.key().equals(Event.DEFAULT_KEY));
    if (key == null && recordsHaveKeys && !receiver.hasUniqueIds()) {
      throw new BadRecord(
          Reason.MISSING_KEY,
          "the tombstone's clustering key cannot be known, because the record key holds no "
              + path
              + "; pass --unique-ids if no id is in two keys, or put that field into the record key");
    }
    return requireNonNullElse(key, Event.DEFAULT_KEY);
  }

  private List<String> ids(byte[] key, RecordContext context) throws BadRecord {
    FieldPath idField = values.fields().id();
    if (idField != null && idField.inRecordKey()) {
      return idsAsText(context);
    }
    if (example != null) {
      List<String> exampleIds =
          idsAsText(context.withRecordKey(RecordKeys.parse(exampleKey, json)));
      String exampleId =
          example
              .id()
              .substring(example.id().startsWith(examplePrefix) ? examplePrefix.length() : 0);
      if (exampleIds.contains(exampleId)) {
        return idsAsText(context);
      }
      if (exampleId.equals(RecordKeys.integer(exampleKey))) {
        return idAsInteger(key);
      }
      // Events that are keyed by their clustering key say nothing of what a tombstone's key is.
      if (!exampleIds.contains(example.key())) {
        throw new BadRecord(
            Reason.MISSING_ID,
            "the tombstone's record key is not an id: the record at "
                + example.origin()
                + " has the id \""
                + example.id()
                + "\" under another record key; pass --id-field @key");
      }
    }
    return RecordKeys.isBinary(key) ? idAsInteger(key) : idsAsText(context);
  }

  /**
   * A change log names a row by all of a composite key, and other topics by its id field; if the
   * kind is not known, both are deleted.
   */
  private List<String> idsAsText(RecordContext given) throws BadRecord {
    JsonNode declared =
        exampleMessage == null
            ? null
            : exampleMessage.declaredKey(MissingNode.getInstance(), given.recordKey());
    RecordContext context =
        declared == null || !values.isNamedByKey(declared) ? given : given.withRecordKey(declared);
    String composite =
        Boolean.FALSE.equals(isChangeLog) ? null : values.idInCompositeKey(context, receiver);
    String plain = composite != null && isChangeLog != null ? null : values.idInRecordKey(context);
    if (composite == null && plain == null) {
      throw new BadRecord(Reason.MISSING_ID, "the tombstone's record key holds no id");
    }
    return Stream.of(composite, plain).filter(Objects::nonNull).distinct().toList();
  }

  private static List<String> idAsInteger(byte[] key) throws BadRecord {
    String id = RecordKeys.integer(key);
    if (id == null) {
      throw new BadRecord(
          Reason.MISSING_ID,
          "the tombstone's record key has "
              + key.length
              + " bytes that are neither text nor an integer; pass --id-field @key");
    }
    return List.of(id);
  }
}
