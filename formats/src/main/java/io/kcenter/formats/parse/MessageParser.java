package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.EventSink;
import io.kcenter.model.Origin;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a topic's record, a key and a value in bytes, into events or a reject. It never throws for
 * what a record holds.
 *
 * @param parser reads the value
 * @param json the limits on it
 * @param debezium whether every tombstone follows a delete event
 * @param queriesOnly whether this is the topic for queries, which are answered at once unless they
 *     name a time
 */
public record MessageParser(
    EventParser parser, JsonInput json, boolean debezium, boolean queriesOnly)
    implements Serializable {
  private static final int QUOTED_BYTES = 8192;

  /** Parses a record; its timestamp is negative if it has none. */
  public void parse(
      byte @Nullable [] key,
      byte @Nullable [] value,
      long timestamp,
      Origin origin,
      EventSink out) {
    long time = queriesOnly || timestamp < 0 ? NO_TIME : timestamp;
    RecordContext context = new RecordContext(origin, origin::toString, () -> key(key), time);
    Supplier<String> text = () -> value == null ? "tombstone for key " + quote(key) : quote(value);
    try {
      JsonNode record = value == null ? NullNode.getInstance() : json.parse(value);
      if (queriesOnly && !"query".equals(record.path("op").textValue())) {
        throw new BadRecord("unknown-op", "the query topic takes only records with the op query");
      }
      if (value != null && !(record.isObject() && Debezium.unwrapped(record).isNull())) {
        parser.parse(record, context, text, out);
      } else if (!debezium) {
        // Otherwise Debezium's delete event has done the work.
        out.event(parser.tombstone(context));
      }
    } catch (BadRecord e) {
      out.reject(e.toReject(origin, text.get()));
    }
  }

  /** A key is JSON if it is an object or a quoted string, and otherwise plain text. */
  private JsonNode key(byte @Nullable [] bytes) {
    if (bytes == null || bytes.length == 0) {
      return MissingNode.getInstance();
    }
    try {
      return bytes[0] == '{' || bytes[0] == '"'
          ? Debezium.unwrapped(json.parse(bytes))
          : plain(bytes);
    } catch (BadRecord e) {
      return plain(bytes);
    }
  }

  /** Binary keys become hexadecimal, since decoding them loosely would merge different ones. */
  private static JsonNode plain(byte[] bytes) {
    try {
      return TextNode.valueOf(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return TextNode.valueOf("0x" + HexFormat.of().formatHex(bytes));
    }
  }

  private static String quote(byte @Nullable [] bytes) {
    return bytes == null
        ? "null"
        : new String(bytes, 0, Math.min(bytes.length, QUOTED_BYTES), UTF_8);
  }
}
