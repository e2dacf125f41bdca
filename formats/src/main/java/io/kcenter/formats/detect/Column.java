package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A column of a table, or a field of JSON records, with values from the first records.
 *
 * @param path where it is, under its full name
 * @param label the name that says what it is: a header, or the last step of a path
 * @param values those that are not null
 */
record Column(FieldPath path, String label, List<JsonNode> values) {

  /** A few stray words do not make a column of numbers text; their rows are rejected. */
  boolean isNumeric() {
    return mostly(value -> isNumber(value) || (value.isArray() && isNumber(value.path(0))));
  }

  boolean holdsDates() {
    return mostly(value -> Times.looksLikeDate(value.asText()));
  }

  boolean mostly(Predicate<JsonNode> test) {
    return !values.isEmpty() && 2 * values.stream().filter(test).count() >= values.size();
  }

  static boolean isNumber(JsonNode value) {
    return value.isNumber() || (value.isTextual() && DecimalMark.isNumber(value.textValue()));
  }

  /** Lists the fields of JSON records, nested ones too, in the order that they first appear. */
  static List<Column> ofObjects(List<JsonNode> records) {
    Map<List<String>, Column> columns = new LinkedHashMap<>();
    records.forEach(record -> collect(record, List.of(), columns));
    return List.copyOf(columns.values());
  }

  private static void collect(
      JsonNode object, List<String> prefix, Map<List<String>, Column> columns) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      List<String> steps = Stream.concat(prefix.stream(), Stream.of(field.getKey())).toList();
      if (field.getValue().isObject() && steps.size() < 4) {
        collect(field.getValue(), steps, columns);
      } else if (!field.getValue().isNull()) {
        columns
            .computeIfAbsent(
                steps,
                unused ->
                    new Column(
                        new FieldPath(String.join(".", steps), steps, false),
                        field.getKey(),
                        new ArrayList<>()))
            .values()
            .add(field.getValue());
      }
    }
  }
}
