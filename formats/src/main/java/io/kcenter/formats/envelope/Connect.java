package io.kcenter.formats.envelope;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.formats.scalar.DecimalMark;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Pattern;

/** What Kafka Connect's JSON converter does to a value. */
public final class Connect {
  public static final String DECIMAL_CURE =
      "set the connector's decimal.handling.mode to double or string";

  private static final String DECIMAL = "org.apache.kafka.connect.data.Decimal";
  private static final Pattern BASE64 =
      Pattern.compile(
          "(?:[A-Za-z0-9+/]{4}){0,7}[A-Za-z0-9+/]{2}(?:[A-Za-z0-9+/][A-Za-z0-9+/=]|==)");
  private static final int LARGEST_SCALE = 1000;

  private Connect() {}

  /** Strips the wrapper that it adds when schemas are on. */
  public static JsonNode unwrapped(JsonNode node) {
    return isWrapped(node) ? node.get("payload") : node;
  }

  public static boolean isWrapped(JsonNode node) {
    return node.has("payload") && (node.has("schema") || node.size() == 1);
  }

  static JsonNode at(JsonNode record, String place) {
    return rowAt(record, JsonPointer.compile(place));
  }

  /**
   * Returns the value at a place, through any wrappers on the way. If it is a row, its decimals are
   * numbers.
   */
  static JsonNode rowAt(JsonNode record, JsonPointer place) {
    JsonNode node = record;
    JsonNode schema = MissingNode.getInstance();
    for (JsonPointer rest = place; ; rest = rest.tail()) {
      if (isWrapped(node) && (!rest.matches() || place.matches())) {
        schema = node.path("schema");
        node = node.get("payload");
      }
      if (rest.matches()) {
        return node instanceof ObjectNode row ? withDecimals(row, schema) : node;
      }
      node = node.path(rest.getMatchingProperty());
      schema = schemaOf(rest.getMatchingProperty(), schema);
    }
  }

  private static JsonNode schemaOf(String field, JsonNode struct) {
    for (JsonNode schema : struct.path("fields")) {
      if (field.equals(schema.path("field").textValue())) {
        return schema;
      }
    }
    return MissingNode.getInstance();
  }

  private static JsonNode withDecimals(ObjectNode row, JsonNode schema) {
    ObjectNode decimals = row.objectNode();
    for (JsonNode column : schema.path("fields")) {
      int scale = column.path("parameters").path("scale").asInt();
      // A whole number stays as written: it is more likely an id, which has to match its record
      // key.
      if (DECIMAL.equals(column.path("name").textValue()) && scale != 0) {
        String name = column.path("field").asText();
        putDecimal(name, row.path(name), scale, decimals);
      }
    }
    for (Map.Entry<String, JsonNode> column : row.properties()) {
      if (hasOwnScale(column.getValue())) {
        putDecimal(
            column.getKey(),
            column.getValue().get("value"),
            column.getValue().get("scale").asInt(),
            decimals);
      }
    }
    return decimals.isEmpty() ? row : row.objectNode().<ObjectNode>setAll(row).setAll(decimals);
  }

  private static void putDecimal(String name, JsonNode unscaled, int scale, ObjectNode into) {
    if (isBase64(unscaled) && scale > -LARGEST_SCALE && scale < LARGEST_SCALE) {
      into.put(
          name,
          new BigDecimal(new BigInteger(Base64.getDecoder().decode(unscaled.textValue())), scale));
    }
  }

  private static boolean hasOwnScale(JsonNode value) {
    return value.size() == 2 && value.path("scale").isNumber() && isBase64(value.path("value"));
  }

  private static boolean isBase64(JsonNode value) {
    return value.isTextual() && BASE64.matcher(value.textValue()).matches();
  }

  /**
   * Whether a value that should be a number looks like a decimal that could not be decoded. Plain
   * words are Base64 too.
   */
  public static boolean looksLikeDecimal(JsonNode value) {
    return hasOwnScale(value)
        || (isBase64(value)
            && !value.textValue().matches("[A-Z]?[a-z]*|[A-Z]*")
            && !DecimalMark.isNumber(value.textValue()));
  }
}
