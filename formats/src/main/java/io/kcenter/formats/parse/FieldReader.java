package io.kcenter.formats.parse;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Demands;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.envelope.Connect;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import io.kcenter.model.Event;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of an event out of a record.
 *
 * @param fields where they are
 * @param decimal the mark in numbers written as text
 * @param times how times are written
 * @param rules how coordinates become the point
 * @param rowNames how the rows of a table get their ids
 */
public record FieldReader(
    Fields fields, DecimalMark decimal, Times times, PointRules rules, RowNames rowNames)
    implements Serializable {
  public static final FieldReader EVENTS =
      new FieldReader(Fields.EVENTS, DecimalMark.POINT, Times.DEFAULT);

  /** A time that asks a query to be answered at once, as of the watermark. */
  public static final String LATEST = "latest";

  public FieldReader(Fields fields, DecimalMark decimal, Times times) {
    this(fields, decimal, times, PointRules.PLAIN, RowNames.DEFAULT);
  }

  public FieldReader withFields(Fields other) {
    return new FieldReader(other, decimal, times, rules, rowNames);
  }

  public FieldReader withRowNames(RowNames other) {
    return new FieldReader(fields, decimal, times, rules, other);
  }

  public FieldReader withDecimal(DecimalMark other) {
    return new FieldReader(fields, other, times, rules, rowNames);
  }

  public FieldReader withTimes(Times other) {
    return new FieldReader(fields, decimal, other, rules, rowNames);
  }

  /** Returns a string or a number as text: 7, 7.0 and "7" are one name. */
  static @Nullable String name(@Nullable JsonNode node, String what) throws BadRecord {
    if (node == null || node.isNull()) {
      return null;
    }
    if (node.isTextual() || node.isIntegralNumber()) {
      return node.asText();
    }
    if (node instanceof BinaryNode bytes) {
      return "0x" + HexFormat.of().formatHex(bytes.binaryValue());
    }
    if (node.isNumber() && Double.isFinite(node.doubleValue())) {
      return node.decimalValue().stripTrailingZeros().toPlainString();
    }
    throw new BadRecord(Reason.BAD_FIELD, what + " must be a string or a number, not " + node);
  }

  @Nullable String id(JsonNode record, RecordContext context) throws BadRecord {
    FieldPath path = fields.id();
    return path != null && path.inRecordKey()
        ? idInRecordKey(context)
        : name(context.find(path, record), "id");
  }

  /** A record key is the id itself, or an object that holds the id field, or holds nothing else. */
  @Nullable String idInRecordKey(RecordContext context) throws BadRecord {
    JsonNode key = context.recordKey().get();
    JsonNode id = key.isObject() && fields.id() != null ? fields.id().in(key) : null;
    if (id == null || id.isObject()) {
      id = key.isObject() && key.size() == 1 ? key.elements().next() : key;
    }
    return id.isMissingNode()
        ? null
        : id.isObject() && id.size() > 1 ? id.toString() : name(id, "the id in the record key");
  }

  /**
   * Returns the id of a row whose primary key has several columns, or null if there is one or the
   * user has named the id. No single column tells such rows apart, so the id is the record key's
   * JSON, less the clustering key where ids count per key.
   */
  @Nullable String idInCompositeKey(RecordContext context, Receiver receiver) throws BadRecord {
    if (!rowNames.joinsCompositeKeys()
        || fields.idRequired()
        || !(context.recordKey().get() instanceof ObjectNode key)
        || key.size() < 2) {
      return null;
    }
    ObjectNode parts = key;
    if (fields.key() != null && fields.keyRequired() && !receiver.hasUniqueIds()) {
      parts = key.deepCopy().without(String.join(".", fields.key().steps()));
    }
    if (parts.size() == 1) {
      return name(parts.elements().next(), "the id in the record key");
    }
    context
        .notices()
        .accept(
            "the primary key has several columns, so ids are the whole record key; --id-field names one column instead");
    return parts.toString();
  }

  /** Whether a primary key gives the id: unless the user has named another column. */
  boolean isNamedByKey(JsonNode primaryKey) {
    return !fields.idRequired()
        || (primaryKey.size() == 1 && primaryKey.has(String.valueOf(fields.id())));
  }

  /**
   * Whether a record key is a struct of some of the row's own columns, as Kafka Connect writes a
   * primary key. One that holds only the clustering key names no row.
   */
  public boolean isRowKey(JsonNode recordKey, JsonNode record) {
    JsonNode row = Connect.unwrapped(record);
    return recordKey.isObject()
        && recordKey.size() > (fields.key() != null && fields.key().in(recordKey) != null ? 1 : 0)
        && recordKey.properties().stream()
            .allMatch(
                column ->
                    column.getValue().equals(row.get(column.getKey()))
                        || column.getKey().equals(RowNames.ROUTED_FROM));
  }

  String key(JsonNode record, RecordContext context) throws BadRecord {
    String key = name(context.find(fields.key(), record), "key");
    if (key == null && fields.keyRequired()) {
      throw new BadRecord(
          Reason.MISSING_KEY,
          "the record has no " + fields.key() + " to take its clustering key from");
    }
    return requireNonNullElse(key, Event.DEFAULT_KEY);
  }

  /** Returns the time as written, or null. */
  public @Nullable String timeText(JsonNode record) {
    String text = null;
    for (FieldPath path : fields.time()) {
      JsonNode node = path.in(record);
      if (node == null) {
        return null;
      }
      String part = node.isContainerNode() ? node.toString() : node.asText();
      text = text == null ? part : times.join(text, part);
    }
    return text;
  }

  long time(JsonNode record, long otherwise) throws BadRecord {
    String text = timeText(record);
    return text == null ? otherwise : times.parse(text);
  }

  double[] point(JsonNode record, RecordContext context) throws BadRecord {
    boolean ownField = fields.point().equals(Fields.EVENTS.point());
    double[] point = new double[fields.point().size()];
    int length = 0;
    for (FieldPath path :
        ownField && FieldPath.isFeature(record) ? List.of(FieldPath.GEOMETRY) : fields.point()) {
      JsonNode node = context.find(path, record);
      if (node == null) {
        throw new BadRecord(
            Reason.MISSING_POINT,
            "the record has no value for "
                + path
                + (ownField ? "; --point-fields names other fields" : ""));
      }
      double[] part = part(node, path, context);
      point =
          length + part.length > point.length
              ? Arrays.copyOf(point, Math.max(length + part.length, 2 * length))
              : point;
      System.arraycopy(part, 0, point, length, part.length);
      length += part.length;
    }
    return rules.finish(length == point.length ? point : Arrays.copyOf(point, length));
  }

  /**
   * Its range is the operator's to check. A missing one is not taken for 0 or 1, since either could
   * be far off.
   */
  double demand(JsonNode record, RecordContext context) throws BadRecord {
    FieldPath path = fields.demand();
    if (path == null) {
      return Demands.ONE;
    }
    JsonNode node = context.find(path, record);
    if (node == null) {
      throw new BadRecord(
          Reason.BAD_DEMAND, "the record has no " + path + " to take its demand from");
    }
    try {
      return number(node, path.name());
    } catch (BadRecord e) {
      throw new BadRecord(
          Reason.BAD_DEMAND,
          e.getMessage()
              + (Connect.looksLikeDecimal(node)
                  ? "; if it is a decimal in Base64, " + Connect.DECIMAL_CURE
                  : ""));
    }
  }

  private double[] part(JsonNode node, FieldPath path, RecordContext context) throws BadRecord {
    double[] bits = Bits.inString(node, path.name(), rules.isFingerprint());
    if (bits != null) {
      return bits;
    }
    try {
      return coordinates(node, path.name());
    } catch (BadRecord noNumbers) {
      // Among several fields, a list in a cell is more likely a typing error than more coordinates.
      PointCell cell =
          fields.point().size() > 1 && !node.asText().startsWith("[") ? null : PointCell.in(node);
      if (cell == null) {
        throw Connect.looksLikeDecimal(node)
            ? new BadRecord(
                Reason.BAD_NUMBER,
                path
                    + " is "
                    + node
                    + ", not a number; if it is a decimal in Base64, "
                    + Connect.DECIMAL_CURE)
            : noNumbers;
      }
      if (cell.isCentroid()) {
        context
            .notices()
            .accept(
                "lines and polygons are read as their centroids, so the radius is to those, not to their edges");
      }
      return rules.coordinatesOf(cell, path);
    }
  }

  double[] coordinates(JsonNode node, String what) throws BadRecord {
    if (!node.isArray()) {
      return new double[] {number(node, what)};
    }
    double[] point = new double[node.size()];
    for (int i = 0; i < point.length; i++) {
      JsonNode coordinate = node.get(i);
      point[i] =
          coordinate.isNumber()
              ? coordinate.doubleValue()
              : number(coordinate, what + "[" + i + "]");
    }
    return point;
  }

  double number(JsonNode node, String what) throws BadRecord {
    if (node.isNumber()) {
      return node.doubleValue();
    }
    if (rules.isFingerprint() && Bits.isBoolean(node)) {
      return Bits.isTrue(node) ? 1 : 0;
    }
    if (node.isTextual()) {
      return decimal.parse(node.textValue(), what);
    }
    throw new BadRecord(Reason.BAD_NUMBER, what + " is " + node + ", not a number");
  }
}
