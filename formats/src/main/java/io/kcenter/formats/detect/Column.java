package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.Bits;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.PointCell;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of a table, or a field of JSON records, with its values in the first records. */
final class Column {
  private static final int DEEPEST = 8;

  private final FieldPath path;
  private final String label;
  private final List<JsonNode> values;
  private @Nullable List<PointCell> cells;
  private int brokenCells;
  private @Nullable Boolean isNumeric;

  /**
   * The label says what it is: a header, or the last step of the path. The values are those that
   * are not null.
   */
  Column(FieldPath path, String label, List<JsonNode> values) {
    this.path = path;
    this.label = label;
    this.values = values;
  }

  FieldPath path() {
    return path;
  }

  String label() {
    return label;
  }

  List<JsonNode> values() {
    return values;
  }

  /** A few stray words do not make a column of numbers text; their rows are rejected. */
  boolean isNumeric() {
    isNumeric = isNumeric != null ? isNumeric : mostly(Column::isNumber);
    return isNumeric;
  }

  boolean holdsBooleans() {
    return mostly(Bits::isBoolean);
  }

  boolean holdsDates() {
    return mostly(value -> Times.looksLikeDate(value.asText()));
  }

  boolean mostly(Predicate<JsonNode> test) {
    int passed = 0;
    for (JsonNode value : values) {
      passed += test.test(value) ? 1 : 0;
    }
    return passed > 0 && 2 * passed >= values.size();
  }

  static boolean isNumber(JsonNode value) {
    return value.isNumber()
        || (value.isTextual() && !Bits.isString(value) && DecimalMark.isNumber(value.textValue()));
  }

  /** Returns its numbers; one that could be read in two ways is taken as the smaller. */
  double[] numbers() {
    return values.stream()
        .filter(Column::isNumber)
        .mapToDouble(
            value ->
                value.isNumber()
                    ? value.doubleValue()
                    : DecimalMark.smallestReading(value.textValue()))
        .toArray();
  }

  boolean isMostlyWithin(double limit) {
    double[] numbers = numbers();
    return isNumeric()
        && 2 * Arrays.stream(numbers).filter(number -> Math.abs(number) <= limit).count()
            >= numbers.length;
  }

  /** Returns the points in its values. */
  List<PointCell> cells() {
    if (cells == null) {
      cells = new ArrayList<>();
      for (JsonNode value : values) {
        try {
          PointCell cell = isNumber(value) ? null : PointCell.in(value);
          if (cell != null) {
            cells.add(cell);
          }
        } catch (BadRecord e) {
          brokenCells++;
        }
      }
    }
    return cells;
  }

  /**
   * Whether most values are points of a kind. Broken ones count as vectors, so that their rows are
   * rejected with the reason.
   */
  boolean holds(PointCell.Kind kind) {
    long count =
        cells().isEmpty() ? 0 : cells().stream().filter(cell -> cell.kind() == kind).count();
    count += kind == PointCell.Kind.VECTOR && count == cells().size() ? brokenCells : 0;
    return count > 0 && 2 * count >= values.size();
  }

  /** Lists the fields of JSON records, nested ones too, in the order that they first appear. */
  static List<Column> ofObjects(List<JsonNode> records) {
    Map<List<String>, Column> columns = new LinkedHashMap<>();
    records.forEach(record -> collect(record, List.of(), columns));
    return List.copyOf(columns.values());
  }

  /** Lists the places in records that are arrays, under names if there are any. */
  static List<Column> ofArrays(List<JsonNode> records, IntFunction<String> names, int width) {
    return IntStream.range(0, width)
        .mapToObj(index -> FieldPath.column(names.apply(index), index))
        .map(
            path ->
                new Column(
                    path,
                    path.name(),
                    records.stream().map(path::in).filter(Objects::nonNull).toList()))
        .toList();
  }

  private static void collect(
      JsonNode object, List<String> prefix, Map<List<String>, Column> columns) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      List<String> steps = Stream.concat(prefix.stream(), Stream.of(field.getKey())).toList();
      JsonNode value = field.getValue();
      if (steps.size() < DEEPEST && value.isObject() && !isGeometry(value)) {
        collect(value, steps, columns);
      } else if (steps.size() < DEEPEST && value.size() == 1 && value.path(0).isObject()) {
        collect(
            value.get(0),
            Stream.concat(steps.stream(), Stream.of(FieldPath.ONLY)).toList(),
            columns);
      } else if (!value.isNull()) {
        columns
            .computeIfAbsent(
                steps,
                unused ->
                    new Column(
                        new FieldPath(
                            String.join(".", steps).replace("." + FieldPath.ONLY, "[*]"),
                            steps,
                            false),
                        field.getKey(),
                        new ArrayList<>()))
            .values
            .add(value);
      }
    }
  }

  /**
   * PostgreSQL's own point type has a WKB form too, but no coordinate system; it is read by its x
   * and y.
   */
  private static boolean isGeometry(JsonNode object) {
    try {
      return PointCell.in(object) != null && (!object.has("x") || object.hasNonNull("srid"));
    } catch (BadRecord e) {
      return true;
    }
  }
}
