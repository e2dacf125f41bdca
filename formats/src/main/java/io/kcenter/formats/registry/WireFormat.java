package io.kcenter.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.MessageDecoder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Decodes plain JSON, and what Confluent's serializers write: a zero byte, a schema id in four
 * more, and then JSON or Avro.
 */
public final class WireFormat implements MessageDecoder {

  private static final long serialVersionUID = 1L;
  private static final int HEADER_BYTES = 5;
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
  private transient @Nullable Map<Integer, Known> schemas;

  public WireFormat(JsonInput json, @Nullable SchemaRegistry registry) {
    this.json = json;
    this.registry = registry;
  }

  /**
   * JSON in UTF-16 or UTF-32 can start with a zero too, but then has a bracket in the place of the
   * id.
   */
  private static boolean hasHeader(byte[] bytes) {
    return bytes.length > HEADER_BYTES
        && bytes[0] == 0
        && bytes[1] != '{'
        && idOf(bytes) > 0
        && !(bytes[3] == '{' && bytes[4] == 0 && bytes[5] == 0 && bytes.length % 4 == 0);
  }

  private static int idOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes, 1, Integer.BYTES).getInt();
  }

  @Override
  public JsonNode value(byte[] bytes) throws BadRecord {
    if (!hasHeader(bytes)) {
      return json.parse(bytes);
    }
    if (bytes.length > json.mostBytes()) {
      throw BadRecord.tooLarge(json.mostBytes());
    }
    Schema avro = registry == null ? null : schemaOf(idOf(bytes), registry);
    if (avro != null) {
      return AvroReader.read(avro, bytes, HEADER_BYTES, json);
    }
    if (registry == null && bytes[HEADER_BYTES] != '{' && bytes[HEADER_BYTES] != '[') {
      throw new BadRecord.UnreadEncoding(
          "the record is Avro or Protobuf behind a Schema Registry header; Avro needs --schema-registry URL, and Protobuf is not read");
    }
    return json.parse(Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length));
  }

  @Override
  public byte[] key(byte[] bytes) throws BadRecord {
    if (!hasHeader(bytes)) {
      return bytes;
    }
    try {
      JsonNode key =
          registry == null
              ? json.parse(Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length))
              : value(bytes);
      boolean convincing = bytes.length != Long.BYTES || registry != null || key.isTextual();
      return !convincing || key.isMissingNode()
          ? bytes
          : key instanceof BinaryNode raw ? raw.binaryValue() : key.toString().getBytes(UTF_8);
    } catch (BadRecord e) {
      // A plain long starts with a zero byte too, and without a registry nothing more can be known.
      if (bytes.length == Long.BYTES || registry == null) {
        return bytes;
      }
      throw e;
    }
  }

  private @Nullable Schema schemaOf(int id, SchemaRegistry from) throws BadRecord {
    if (schemas == null || schemas.size() > MOST_SCHEMAS) {
      schemas = new HashMap<>();
    }
    Known known = schemas.get(id);
    if (known == null
        || (known.fault() != null && System.nanoTime() - known.askedAt() > DENIAL_NANOS)) {
      known = ask(id, from);
      schemas.put(id, known);
    }
    if (known.fault() != null) {
      throw known.fault();
    }
    return known.avro();
  }

  private static Known ask(int id, SchemaRegistry from) {
    SchemaRegistry.Entry entry = from.schema(id);
    if (entry == null) {
      return refused(
          new BadRecord(
              Reason.UNKNOWN_SCHEMA, "the schema registry has no schema with the id " + id));
    }
    if (!entry.type().equals("AVRO")) {
      return entry.type().equals("JSON")
          ? new Known(null, null, 0)
          : refused(
              new BadRecord.UnreadEncoding(
                  "the schema with the id "
                      + id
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
              "the schema with the id " + id + " is not valid Avro: " + e.getMessage()));
    }
  }

  private static Known refused(BadRecord fault) {
    return new Known(null, fault, System.nanoTime());
  }
}
