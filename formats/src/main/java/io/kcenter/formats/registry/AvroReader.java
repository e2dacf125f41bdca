package io.kcenter.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Decodes one Avro value into the JSON that the same record would be written as, so that fields are
 * found by name whichever version of a schema wrote it. It walks the schema itself, because the
 * library's own reader trusts the lengths in the bytes.
 */
final class AvroReader {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int LARGEST_SCALE = 1000;

  private final BinaryDecoder in;
  private final JsonInput limits;

  /** An array of nulls takes no bytes, so values are counted too. */
  private long valuesLeft;

  private AvroReader(BinaryDecoder in, JsonInput limits) {
    this.in = in;
    this.limits = limits;
    valuesLeft = limits.mostBytes();
  }

  static JsonNode read(Schema schema, byte[] bytes, int from, JsonInput limits) throws BadRecord {
    try {
      // Confluent writes a value that is only bytes without a length.
      if (schema.getType() == Schema.Type.BYTES) {
        return NODES.binaryNode(Arrays.copyOfRange(bytes, from, bytes.length));
      }
      AvroReader reader =
          new AvroReader(
              DecoderFactory.get().binaryDecoder(bytes, from, bytes.length - from, null), limits);
      JsonNode value = reader.value(schema, 0);
      if (!reader.in.isEnd()) {
        throw new IOException("bytes are left over");
      }
      return value;
    } catch (IOException
        | AvroRuntimeException
        | UnsupportedOperationException
        | DateTimeException
        | ArithmeticException e) {
      throw new BadRecord(
          Reason.MALFORMED,
          "not valid Avro for its schema "
              + schema.getName()
              + ": "
              + requireNonNullElse(e.getMessage(), "it ends too early"));
    }
  }

  private JsonNode value(Schema schema, int depth) throws IOException, BadRecord {
    if (--valuesLeft < 0) {
      throw BadRecord.tooLarge(limits.mostBytes());
    }
    if (depth > limits.mostDepth()) {
      throw new BadRecord(
          Reason.LIMIT,
          "the record is nested deeper than " + limits.mostDepth() + " levels (--max-json-depth)");
    }
    return switch (schema.getType()) {
      case NULL -> NODES.nullNode();
      case BOOLEAN -> NODES.booleanNode(in.readBoolean());
      case INT -> whole(in.readInt(), schema);
      case LONG -> whole(in.readLong(), schema);
      case FLOAT -> NODES.numberNode((double) in.readFloat());
      case DOUBLE -> NODES.numberNode(in.readDouble());
      case STRING -> NODES.textNode(text());
      case BYTES -> binary(bytes(in.readLong()), schema);
      case FIXED -> binary(bytes(schema.getFixedSize()), schema);
      case ENUM -> NODES.textNode(oneOf(schema.getEnumSymbols()));
      case UNION -> value(oneOf(schema.getTypes()), depth);
      case ARRAY -> array(schema.getElementType(), depth + 1);
      case MAP -> map(schema.getValueType(), depth + 1);
      case RECORD -> record(schema, depth + 1);
    };
  }

  private <T> T oneOf(List<T> choices) throws IOException {
    int index = in.readInt();
    if (index < 0 || index >= choices.size()) {
      throw new IOException("a union or an enum has no choice " + index);
    }
    return choices.get(index);
  }

  private String text() throws IOException {
    return new String(bytes(in.readLong()), UTF_8);
  }

  private byte[] bytes(long length) throws IOException {
    if (length < 0 || length > in.inputStream().available()) {
      throw new IOException("a length runs past the end");
    }
    byte[] bytes = new byte[(int) length];
    in.readFixed(bytes);
    return bytes;
  }

  /** Kafka Connect and Debezium name their logical types in a property of their own. */
  private static String logicalType(Schema schema) {
    return requireNonNullElse(
        schema.getProp("logicalType"), requireNonNullElse(schema.getProp("connect.name"), ""));
  }

  private static JsonNode whole(long number, Schema schema) {
    Instant epoch = Instant.EPOCH;
    return switch (logicalType(schema)) {
      case "date", "io.debezium.time.Date" ->
          NODES.textNode(LocalDate.ofEpochDay(number).toString());
      case "time-millis", "io.debezium.time.Time" ->
          NODES.textNode(LocalTime.MIDNIGHT.plus(Duration.ofMillis(number)).toString());
      case "time-micros", "io.debezium.time.MicroTime" ->
          NODES.textNode(LocalTime.MIDNIGHT.plus(number, ChronoUnit.MICROS).toString());
      case "timestamp-millis" -> NODES.textNode(epoch.plusMillis(number).toString());
      case "timestamp-micros" -> NODES.textNode(epoch.plus(number, ChronoUnit.MICROS).toString());
      case "timestamp-nanos" -> NODES.textNode(epoch.plusNanos(number).toString());
      case "local-timestamp-millis" -> local(epoch.plusMillis(number));
      case "local-timestamp-micros" -> local(epoch.plus(number, ChronoUnit.MICROS));
      case "local-timestamp-nanos" -> local(epoch.plusNanos(number));
      default -> NODES.numberNode(number);
    };
  }

  private static JsonNode local(Instant time) {
    return NODES.textNode(LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString());
  }

  private static JsonNode binary(byte[] bytes, Schema schema) throws IOException {
    if (logicalType(schema).equals("decimal")) {
      return decimal(
          bytes, schema.getObjectProp("scale") instanceof Number scale ? scale.intValue() : 0);
    }
    if (logicalType(schema).equals("uuid") && bytes.length == 16) {
      ByteBuffer halves = ByteBuffer.wrap(bytes);
      return NODES.textNode(new UUID(halves.getLong(), halves.getLong()).toString());
    }
    return NODES.binaryNode(bytes);
  }

  private static JsonNode decimal(byte[] unscaled, long scale) throws IOException {
    if (unscaled.length == 0
        || unscaled.length > LARGEST_SCALE
        || Math.abs(scale) > LARGEST_SCALE) {
      throw new IOException("a decimal is empty or absurdly long");
    }
    return DecimalNode.valueOf(new BigDecimal(new BigInteger(unscaled), (int) scale));
  }

  private JsonNode array(Schema elements, int depth) throws IOException, BadRecord {
    ArrayNode array = NODES.arrayNode();
    for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
      for (long i = 0; i < count; i++) {
        array.add(value(elements, depth));
      }
    }
    return array;
  }

  private JsonNode map(Schema values, int depth) throws IOException, BadRecord {
    ObjectNode map = NODES.objectNode();
    for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
      for (long i = 0; i < count; i++) {
        map.set(text(), value(values, depth));
      }
    }
    return map;
  }

  private JsonNode record(Schema schema, int depth) throws IOException, BadRecord {
    ObjectNode record = NODES.objectNode();
    for (Schema.Field field : schema.getFields()) {
      JsonNode value = value(field.schema(), depth);
      record.set(field.name(), value);
      // A renamed field keeps its old names, by which a running job knows it.
      field.aliases().stream()
          .filter(alias -> schema.getField(alias) == null)
          .forEach(alias -> record.set(alias, value));
    }
    return schema.getFullName().equals("io.debezium.data.VariableScaleDecimal")
            && record.path("value") instanceof BinaryNode unscaled
        ? decimal(unscaled.binaryValue(), record.path("scale").asLong())
        : record;
  }
}
