package io.kcenter.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.scalar.HalfFloats;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Turns one Parquet row into the JSON that it would be exported as, within the limits on a record.
 */
final class ParquetJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private final JsonInput limits;
  private long bytes;

  ParquetJson(JsonInput limits) {
    this.limits = limits;
  }

  ObjectNode object(Group group, int depth) throws BadRecord {
    ObjectNode object = NODES.objectNode();
    for (int field = 0; field < group.getType().getFieldCount(); field++) {
      object.set(group.getType().getFieldName(field), field(group, field, depth));
    }
    return object;
  }

  private JsonNode field(Group group, int field, int depth) throws BadRecord {
    int count = group.getFieldRepetitionCount(field);
    if (!group.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
      return count == 0 ? NODES.nullNode() : value(group, field, 0, depth);
    }
    ArrayNode array = NODES.arrayNode(count);
    for (int index = 0; index < count; index++) {
      array.add(value(group, field, index, depth + 1));
    }
    return array;
  }

  private JsonNode value(Group group, int field, int index, int depth) throws BadRecord {
    if (depth > limits.mostDepth()) {
      throw new BadRecord(
          Reason.LIMIT,
          "the row is nested deeper than " + limits.mostDepth() + " levels (--max-json-depth)");
    }
    Type type = group.getType().getType(field);
    if (type.isPrimitive()) {
      return primitive(group, field, index, type.asPrimitiveType());
    }
    Group inner = group.getGroup(field, index);
    if (type.getLogicalTypeAnnotation()
        instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation) {
      return list(inner, depth);
    }
    return type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.MapLogicalTypeAnnotation
        ? map(inner, depth)
        : object(inner, depth + 1);
  }

  /**
   * A list wraps each element in a group of one field, except in the two-level form of old writers.
   */
  private JsonNode list(Group list, int depth) throws BadRecord {
    Type repeated = list.getType().getType(0);
    if (repeated.isPrimitive()
        || repeated.asGroupType().getFieldCount() > 1
        || repeated.getName().matches("array|.*_tuple")) {
      return field(list, 0, depth);
    }
    ArrayNode array = NODES.arrayNode(list.getFieldRepetitionCount(0));
    for (int index = 0; index < list.getFieldRepetitionCount(0); index++) {
      count(1);
      array.add(field(list.getGroup(0, index), 0, depth + 1));
    }
    return array;
  }

  private JsonNode map(Group map, int depth) throws BadRecord {
    ObjectNode object = NODES.objectNode();
    for (int index = 0; index < map.getFieldRepetitionCount(0); index++) {
      Group entry = map.getGroup(0, index);
      object.set(
          field(entry, 0, depth + 1).asText(),
          entry.getType().getFieldCount() > 1 ? field(entry, 1, depth + 1) : NODES.nullNode());
    }
    return object;
  }

  private void count(long more) throws BadRecord {
    bytes += more;
    if (bytes > limits.mostBytes()) {
      throw BadRecord.tooLarge(limits.mostBytes());
    }
  }

  private JsonNode primitive(Group group, int field, int index, PrimitiveType type)
      throws BadRecord {
    count(Float.BYTES);
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned =
        meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer
            && !integer.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> NODES.booleanNode(group.getBoolean(field, index));
      case FLOAT -> NODES.numberNode((double) group.getFloat(field, index));
      case DOUBLE -> NODES.numberNode(group.getDouble(field, index));
      case INT32 ->
          whole(
              unsigned
                  ? Integer.toUnsignedLong(group.getInteger(field, index))
                  : group.getInteger(field, index),
              meaning);
      case INT64 ->
          unsigned
              ? NODES.numberNode(new BigInteger(Long.toUnsignedString(group.getLong(field, index))))
              : whole(group.getLong(field, index), meaning);
      case INT96 ->
          sparkTimestamp(
              group.getInt96(field, index).toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BINARY, FIXED_LEN_BYTE_ARRAY -> binary(group.getBinary(field, index), meaning);
    };
  }

  private static JsonNode whole(long number, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return DecimalNode.valueOf(BigDecimal.valueOf(number, decimal.getScale()));
    }
    if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      return NODES.textNode(LocalDate.ofEpochDay(number).toString());
    }
    if (meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
      return NODES.textNode(LocalTime.MIDNIGHT.plus(number, unitOf(time.getUnit())).toString());
    }
    if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
      Instant instant = Instant.EPOCH.plus(number, unitOf(stamp.getUnit()));
      return NODES.textNode(
          stamp.isAdjustedToUTC()
              ? instant.toString()
              : LocalDateTime.ofInstant(instant, ZoneOffset.UTC).toString());
    }
    return NODES.numberNode(number);
  }

  private static ChronoUnit unitOf(LogicalTypeAnnotation.TimeUnit unit) {
    return ChronoUnit.valueOf(unit.name());
  }

  private static JsonNode sparkTimestamp(ByteBuffer nanosAndDay) {
    long nanos = nanosAndDay.getLong();
    return NODES.textNode(
        Instant.EPOCH
            .plus(Duration.ofDays(nanosAndDay.getInt() - JULIAN_DAY_OF_EPOCH))
            .plusNanos(nanos)
            .toString());
  }

  private JsonNode binary(Binary value, @Nullable LogicalTypeAnnotation meaning) throws BadRecord {
    count(value.length());
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return DecimalNode.valueOf(
          new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale()));
    }
    if (meaning instanceof LogicalTypeAnnotation.Float16LogicalTypeAnnotation) {
      return NODES.numberNode(
          HalfFloats.toDouble(value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort()));
    }
    if (meaning instanceof LogicalTypeAnnotation.UUIDLogicalTypeAnnotation) {
      ByteBuffer halves = value.toByteBuffer().order(ByteOrder.BIG_ENDIAN);
      return NODES.textNode(new UUID(halves.getLong(), halves.getLong()).toString());
    }
    boolean isText =
        meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.EnumLogicalTypeAnnotation
            || meaning instanceof LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
    // Old writers do not mark text; WKB, the usual true binary, starts with a control character.
    if (isText
        || (meaning == null && value.length() > 0 && (value.getBytesUnsafe()[0] & 0xFF) >= ' ')) {
      try {
        return NODES.textNode(UTF_8.newDecoder().decode(value.toByteBuffer()).toString());
      } catch (CharacterCodingException noText) {
        // Decoding it loosely would make different ids alike.
      }
    }
    return NODES.binaryNode(value.getBytes());
  }
}
