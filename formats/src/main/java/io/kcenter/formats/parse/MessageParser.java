package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.envelope.Connect;
import io.kcenter.model.Event;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a topic's record, a key and a value in bytes, into events or a reject. It never throws for
 * what a record holds.
 */
public final class MessageParser implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int QUOTED_BYTES = 8192;

  /** What a topic is known to hold. */
  public enum Content {
    ANY,
    CHANGE_LOG,
    /** Queries alone, which are answered at once unless they name a time. */
    QUERIES
  }

  private final EventParser parser;
  private final JsonInput json;
  private final Content content;
  private final MessageDecoder decoder;
  private final RecordsPath records;
  private transient @Nullable Map<String, Tombstones> byPartition;
  private transient @Nullable Consumer<String> notices;

  public MessageParser(
      EventParser parser,
      JsonInput json,
      Content content,
      MessageDecoder decoder,
      RecordsPath records) {
    this.decoder = decoder;
    this.records = records;
    this.parser = parser;
    this.json = json;
    this.content = content;
  }

  /** Parses a partition's next record. */
  @SuppressWarnings("ReferenceEquality") // A document that is no container comes back itself.
  public void parse(TopicRecord record, EventSink out) {
    if (notices == null) {
      notices = RecordContext.once(out::notice);
    }
    byte[] value = record.value();
    byte[] plainKey = decoder.key(record);
    long time = content == Content.QUERIES || record.timestamp() < 0 ? NO_TIME : record.timestamp();
    RecordContext context = record.context(plainKey, json, time, notices);
    Tombstones tombstones = tombstonesOf(context.origin().source());
    Supplier<String> text =
        () -> value == null ? "tombstone for key " + quote(record.key()) : quote(value);
    boolean isFramed =
        record.valueSchema() != null || (value != null && value.length > 0 && value[0] == 0);
    try {
      JsonNode document = decoder.value(record);
      if (content == Content.QUERIES && !"query".equals(document.path("op").textValue())) {
        throw new BadRecord(
            Reason.UNKNOWN_OP, "the query topic takes only records with the op query");
      }
      // Debezium writes the delete of a flattened row as the text null.
      if (Connect.unwrapped(document).isNull()) {
        tombstones.read(plainKey, context).forEach(out::event);
        return;
      }
      List<JsonNode> inside = records.recordsInMessage(document);
      if (inside.size() == 1 && inside.get(0) == document) {
        // Decoded bytes say more in a reject than binary ones do.
        List<Event<double[]>> events =
            parser.parse(document, context, isFramed ? document::toString : text, out);
        tombstones.learnFrom(plainKey, document, events, context);
      } else {
        parseEach(inside, context, out);
      }
    } catch (BadRecord e) {
      out.reject(e.toReject(context.origin(), text.get()));
    }
  }

  private Tombstones tombstonesOf(String partition) {
    byPartition = byPartition == null ? new HashMap<>() : byPartition;
    return byPartition.computeIfAbsent(
        partition, unused -> new Tombstones(parser, json, content == Content.CHANGE_LOG));
  }

  /**
   * Returns whether a partition's records have shown what the record keys of its tombstones mean.
   */
  public boolean knowsRecordKeys(String partition) {
    return tombstonesOf(partition).hasSeenInsert();
  }

  /** Takes a record that an earlier run has read, only to learn from it. */
  public void recall(TopicRecord record) {
    Consumer<String> told = notices;
    notices = line -> {};
    parse(record, EventSink.NOWHERE);
    notices = told;
  }

  private void parseEach(List<JsonNode> inside, RecordContext whole, EventSink out) {
    for (int i = 0; i < inside.size(); i++) {
      RecordContext each = whole.withAutoId(whole.origin() + "#" + (i + 1));
      parser.parse(inside.get(i), each, inside.get(i)::toString, out);
    }
  }

  private static String quote(byte @Nullable [] bytes) {
    return bytes == null
        ? "null"
        : new String(bytes, 0, Math.min(bytes.length, QUOTED_BYTES), UTF_8);
  }
}
