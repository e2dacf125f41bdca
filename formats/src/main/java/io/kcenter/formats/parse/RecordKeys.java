package io.kcenter.formats.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.envelope.Connect;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the key of a topic's record. */
final class RecordKeys {
  private RecordKeys() {}

  /** A key is JSON if it is an object or a quoted string, and otherwise plain text. */
  static JsonNode parse(byte @Nullable [] bytes, JsonInput json) {
    if (bytes == null || bytes.length == 0) {
      return MissingNode.getInstance();
    }
    try {
      return bytes[0] == '{' || bytes[0] == '"'
          ? Connect.unwrapped(json.parse(bytes))
          : plain(bytes);
    } catch (BadRecord e) {
      return plain(bytes);
    }
  }

  /** Binary keys become hexadecimal, since decoding them loosely would merge different ones. */
  private static JsonNode plain(byte[] bytes) {
    String text = text(bytes);
    return TextNode.valueOf(text != null ? text : "0x" + HexFormat.of().formatHex(bytes));
  }

  private static @Nullable String text(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  static boolean isBinary(byte[] bytes) {
    String text = text(bytes);
    return text == null
        || text.chars().anyMatch(unit -> unit < ' ' && !Character.isWhitespace(unit));
  }

  /**
   * Returns the number that Kafka's Short-, Integer- or LongSerializer wrote, or null for another
   * length.
   */
  static @Nullable String integer(byte[] bytes) {
    return List.of(Short.BYTES, Integer.BYTES, Long.BYTES).contains(bytes.length)
        ? new BigInteger(bytes).toString()
        : null;
  }
}
