package io.kcenter.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.NullNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.MessageDecoder;
import io.kcenter.formats.parse.TopicRecord;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Decodes plain JSON, and what Confluent's serializers write: JSON or Avro, whose schema is named
 * by a prefix of a zero byte and an id in four more, or by a header of the record.
 */
public final class WireFormat implements MessageDecoder {
  private static final long serialVersionUID = 1L;
  private static final int PREFIX_BYTES = 5;
  private static final int GUID_HEADER_BYTES = 17;
  private static final int MOST_SCHEMAS = 10_000;

  /**
   * An id can be registered after the registry has denied it, so a denial is remembered only
   * briefly.
   */
  private static final long DENIAL_NANOS = 10_000_000_000L;

  /** A schema's Avro form, or null for JSON; or why its records cannot be read. */
  private record Known(@Nullable Schema avro, @Nullable BadRecord fault, long askedAt) {}

  private final JsonInput json;
  private final @Nullable SchemaRegistry registry;
  private transient @Nullable Map<SchemaName, Known> schemas;

  public WireFormat(JsonInput json, @Nullable SchemaRegistry registry) {
    this.json = json;
    this.registry = registry;
  }

  /**
   * JSON in UTF-16 or UTF-32 can start with a zero too, but then has a bracket in the place of the
   * id.
   */
  private static boolean hasPrefix(byte[] bytes) {
    return bytes.length > PREFIX_BYTES
        && bytes[0] == 0
        && bytes[1] != '{'
        && idOf(bytes) > 0
        && !(bytes[3] == '{' && bytes[4] == 0 && bytes[5] == 0 && bytes.length % 4 == 0);
  }

  private static int idOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes, 1, Integer.BYTES).getInt();
  }

  @Override
  public JsonNode value(TopicRecord record) throws BadRecord {
    byte[] bytes = record.value();
    if (bytes == null) {
      return NullNode.getInstance();
    }
    return record.valueSchema() == null && !hasPrefix(bytes)
        ? json.parse(bytes)
        : decode(bytes, record.valueSchema(), record.topic(), false);
  }

  /** Any binary key may start with a zero byte, so one that cannot be decoded is taken as it is. */
  @Override
  public byte @Nullable [] key(TopicRecord record) {
    byte[] bytes = record.key();
    if (bytes == null || (record.keySchema() == null && !hasPrefix(bytes))) {
      return bytes;
    }
    try {
      JsonNode key = decode(bytes, record.keySchema(), record.topic(), true);
      // The last bytes of a plain long can pass for a number in JSON.
      boolean convincing = bytes.length != Long.BYTES || registry != null || key.isTextual();
      return !convincing || key.isMissingNode()
          ? bytes
          : key instanceof BinaryNode raw ? raw.binaryValue() : key.toString().getBytes(UTF_8);
    } catch (BadRecord e) {
      return bytes;
    }
  }

  private JsonNode decode(byte[] bytes, byte @Nullable [] header, String topic, boolean isKey)
      throws BadRecord {
    if (bytes.length > json.mostBytes()) {
      throw BadRecord.tooLarge(json.mostBytes());
    }
    int start = header == null ? PREFIX_BYTES : 0;
    Schema avro =
        registry == null
            ? null
            : schemaOf(
                new SchemaName(nameIn(header == null ? bytes : header), topic, isKey), registry);
    if (avro != null) {
      return AvroReader.read(avro, bytes, start, json);
    }
    if (registry == null
        && !isKey
        && (bytes.length == start || (bytes[start] != '{' && bytes[start] != '['))) {
      throw new BadRecord.UnreadEncoding(
          "the record is Avro or Protobuf behind a Schema Registry header; Avro needs --schema-registry URL, and Protobuf is not read");
    }
    return json.parse(Arrays.copyOfRange(bytes, start, bytes.length));
  }

  /** Returns the id that follows a zero byte, or the GUID that follows a one. */
  private static String nameIn(byte[] bytes) throws BadRecord {
    if (bytes.length >= PREFIX_BYTES && bytes[0] == 0) {
      return Integer.toString(idOf(bytes));
    }
    if (bytes.length < GUID_HEADER_BYTES || bytes[0] != 1) {
      throw new BadRecord(
          Reason.MALFORMED, "the record's schema header holds neither an id nor a GUID");
    }
    ByteBuffer halves = ByteBuffer.wrap(bytes, 1, 2 * Long.BYTES);
    return new UUID(halves.getLong(), halves.getLong()).toString();
  }

  private @Nullable Schema schemaOf(SchemaName name, SchemaRegistry from) throws BadRecord {
    if (schemas == null || schemas.size() > MOST_SCHEMAS) {
      schemas = new HashMap<>();
    }
    Known known = schemas.get(name);
    if (known == null
        || (known.fault() != null && System.nanoTime() - known.askedAt() > DENIAL_NANOS)) {
      known = ask(name, from);
      schemas.put(name, known);
    }
    if (known.fault() != null) {
      throw known.fault();
    }
    return known.avro();
  }

  private static Known ask(SchemaName name, SchemaRegistry from) {
    SchemaRegistry.Entry entry = from.schema(name);
    if (entry == null) {
      return refused(
          new BadRecord(
              Reason.UNKNOWN_SCHEMA,
              "the schema registry has no schema with "
                  + name
                  + (name.isGuid()
                      ? ""
                      : "; if it is in a context, end --schema-registry with /contexts/.NAME")));
    }
    if (!entry.type().equals("AVRO")) {
      return entry.type().equals("JSON")
          ? new Known(null, null, 0)
          : refused(
              new BadRecord.UnreadEncoding(
                  "the schema with "
                      + name
                      + " is "
                      + entry.type().replace("PROTOBUF", "Protobuf")
                      + ", which is not read; write the topic as Avro or JSON"));
    }
    try {
      Schema.Parser parser =
          new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
      Schema last = null;
      for (String text : entry.texts()) {
        last = parser.parse(text);
      }
      return new Known(last, null, 0);
    } catch (AvroRuntimeException e) {
      return refused(
          new BadRecord(
              Reason.MALFORMED,
              "the schema with " + name + " is not valid Avro: " + e.getMessage()));
    }
  }

  private static Known refused(BadRecord fault) {
    return new Known(null, fault, System.nanoTime());
  }
}
