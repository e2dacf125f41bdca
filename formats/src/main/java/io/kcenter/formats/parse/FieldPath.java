package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.envelope.Connect;
import io.kcenter.formats.scalar.DecimalMark;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a record keeps a value: {@code a.b[0]} in its JSON, a column's index in a table row, or
 * {@code @key} and {@code @key.a} in the Kafka record's key.
 *
 * @param name as the user wrote it
 * @param steps field names and array indexes
 * @param inRecordKey whether the steps start from the record key
 */
public record FieldPath(String name, List<String> steps, boolean inRecordKey)
    implements Serializable {
  /** The step to the only element of an array; an array of another length has no value there. */
  public static final String ONLY = "*";

  /** Where a GeoJSON feature has its point. */
  public static final FieldPath GEOMETRY = new FieldPath("geometry", List.of("geometry"), false);

  private static final String RECORD_KEY = "@key";

  /** The record key as a whole. */
  public static final FieldPath KEY = parse(RECORD_KEY);

  /** What leads from the top of an envelope to its row. */
  private static final Set<String> ENVELOPE_STEPS = Set.of("payload", "data", "after", ONLY, "0");

  public static FieldPath parse(String name) {
    List<String> steps =
        Arrays.stream(name.split("[.\\[\\]]", -1)).filter(step -> !step.isEmpty()).toList();
    boolean inRecordKey = !steps.isEmpty() && steps.get(0).equals(RECORD_KEY);
    return new FieldPath(
        name, List.copyOf(steps.subList(inRecordKey ? 1 : 0, steps.size())), inRecordKey);
  }

  public static FieldPath column(String name, int index) {
    return new FieldPath(name, List.of(Integer.toString(index)), false);
  }

  /** Returns the value, or null if it is absent or null. */
  public @Nullable JsonNode in(JsonNode root) {
    // A field's own name may contain dots.
    JsonNode node = steps.size() > 1 && root.has(name) ? root.get(name) : walk(root);
    if (node == null && isFeature(root)) {
      node = walk(root.path("properties"));
    } else if (node == null && hasCenter(root)) {
      node = walk(root.get("center"));
    } else if (node == null && Connect.isWrapped(root)) {
      node = in(root.get("payload"));
    }
    return node == null || node.isNull() || node.isMissingNode() ? null : node;
  }

  /**
   * Returns a path such as data.lon, which starts from an envelope, as one that starts from its
   * row; any other as it is.
   */
  FieldPath fromRow(JsonNode row) {
    if (inRecordKey
        || steps.size() < 2
        || !ENVELOPE_STEPS.contains(steps.get(0))
        || in(row) != null
        || isNullIn(row)) {
      return this;
    }
    return new FieldPath(name, steps.subList(1, steps.size()), false).fromRow(row);
  }

  /** Whether the record has this field, or one that would hold it, with the value null. */
  boolean isNullIn(JsonNode root) {
    JsonNode node = root.has(name) ? root.get(name) : root;
    for (int i = 0; !root.has(name) && i < steps.size() && node != null && !node.isNull(); i++) {
      node = step(node, steps.get(i));
    }
    return !inRecordKey && root.isObject() && node != null && node.isNull();
  }

  private static @Nullable JsonNode step(JsonNode node, String step) {
    return node.isArray()
        ? node.get(step.equals(ONLY) && node.size() == 1 ? 0 : index(step))
        : node.get(step);
  }

  public static boolean isFeature(JsonNode record) {
    return "Feature".equals(record.path("type").textValue());
  }

  /**
   * Overpass writes the latitude and the longitude of a node beside its tags, and those of a way or
   * a relation under "center".
   */
  public static boolean hasCenter(JsonNode record) {
    return record.path("center").has("lat") && record.path("type").asText().matches("way|relation");
  }

  private @Nullable JsonNode walk(JsonNode root) {
    JsonNode node = root;
    for (int i = 0; i < steps.size() && node != null; i++) {
      node = step(node, steps.get(i));
    }
    return node;
  }

  /** Whether every step is a number. */
  boolean isIndexes() {
    for (String step : steps) {
      if (!DecimalMark.isNumber(step)) {
        return false;
      }
    }
    return true;
  }

  private static int index(String step) {
    int index = step.isEmpty() || step.length() > 9 ? -1 : 0;
    for (int i = 0; i < step.length() && index >= 0; i++) {
      char digit = step.charAt(i);
      index = digit >= '0' && digit <= '9' ? 10 * index + digit - '0' : -1;
    }
    return index;
  }

  @Override
  public String toString() {
    return name;
  }
}
