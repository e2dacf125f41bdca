package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.EventSink;
import io.kcenter.model.Origin;
import java.io.Serializable;
import java.util.HashMap;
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
  private transient @Nullable Map<String, Tombstones> byPartition;
  private transient @Nullable Consumer<String> notices;

  public MessageParser(EventParser parser, JsonInput json, Content content) {
    this.parser = parser;
    this.json = json;
    this.content = content;
  }

  /** Parses a partition's next record; its timestamp is negative if it has none. */
  public void parse(
      byte @Nullable [] key,
      byte @Nullable [] value,
      long timestamp,
      Origin origin,
      EventSink out) {
    if (byPartition == null || notices == null) {
      byPartition = new HashMap<>();
      notices = RecordContext.once(out::notice);
    }
    Tombstones tombstones =
        byPartition.computeIfAbsent(
            origin.source(),
            partition -> new Tombstones(parser, json, content == Content.CHANGE_LOG));
    long time = content == Content.QUERIES || timestamp < 0 ? NO_TIME : timestamp;
    RecordContext context =
        new RecordContext(
            origin, origin::toString, () -> RecordKeys.parse(key, json), time, notices);
    Supplier<String> text = () -> value == null ? "tombstone for key " + quote(key) : quote(value);
    try {
      JsonNode record = value == null ? NullNode.getInstance() : json.parse(value);
      if (content == Content.QUERIES && !"query".equals(record.path("op").textValue())) {
        throw new BadRecord("unknown-op", "the query topic takes only records with the op query");
      }
      if (value == null || (record.isObject() && Change.unwrapped(record).isNull())) {
        tombstones.read(key, context).forEach(out::event);
      } else {
        tombstones.learnFrom(key, record, parser.parse(record, context, text, out));
      }
    } catch (BadRecord e) {
      out.reject(e.toReject(origin, text.get()));
    }
  }

  private static String quote(byte @Nullable [] bytes) {
    return bytes == null
        ? "null"
        : new String(bytes, 0, Math.min(bytes.length, QUOTED_BYTES), UTF_8);
  }
}
