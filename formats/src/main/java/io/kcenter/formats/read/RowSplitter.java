package io.kcenter.formats.read;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.kcenter.formats.parse.FieldPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns records into rows. A table keeps its cells as they were written; other records are spread
 * out, with dots in the names of nested fields.
 */
public final class RowSplitter {
  private static final Row.Heading UNREADABLE = new Row.Heading("record", -1, false);

  private static final ObjectMapper EXACT =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private final Framing framing;
  private final Set<List<String>> point;
  private final List<Row.Heading> columns = new ArrayList<>();

  /** The names are those of a table's columns. */
  public RowSplitter(Framing framing, List<String> names, List<FieldPath> point) {
    this.framing = framing;
    this.point = point.stream().map(FieldPath::steps).collect(Collectors.toSet());
    for (int i = 0; i < names.size() && framing.format() == InputFormat.CSV; i++) {
      columns.add(new Row.Heading(names.get(i), i, isPoint(List.of(Integer.toString(i)))));
    }
  }

  /** Whether a row may have a column of some name. Only a table's columns are known beforehand. */
  public boolean mayHave(Predicate<String> name) {
    return columns.isEmpty() || columns.stream().map(Row.Heading::name).anyMatch(name);
  }

  /** A record that could not be cut up stands whole in one cell. */
  public Row split(DecodedRecord record, boolean withPoint) {
    Map<Row.Heading, Row.Cell> cells = new LinkedHashMap<>();
    if (!columns.isEmpty()) {
      List<String> written =
          TableReader.cellsAsWritten(record.raw().text(), requireNonNull(framing.table()));
      for (int i = 0; i < columns.size(); i++) {
        if (withPoint || !columns.get(i).isPoint()) {
          cells.put(columns.get(i), Row.Cell.of(i < written.size() ? written.get(i) : ""));
        }
      }
    } else if (record.fault() != null) {
      cells.put(UNREADABLE, Row.Cell.of(record.text()));
    } else if (framing.format() != InputFormat.NPY) {
      // A matrix's row is nothing but its vector, which no spreadsheet has a use for.
      spread(
          withPoint ? asWritten(record) : record.value(),
          List.of(),
          FieldPath.isFeature(record.value()),
          withPoint,
          cells);
    }
    return new Row(cells);
  }

  /**
   * Returns what takes from a readable record those cells, outside its point, whose columns have
   * some names.
   */
  public Function<DecodedRecord, Row> named(Predicate<String> name) {
    if (columns.isEmpty()) {
      Map<String, Boolean> isWanted = new HashMap<>();
      return record -> {
        Row row = split(record, false);
        row.cells()
            .keySet()
            .removeIf(heading -> !isWanted.computeIfAbsent(heading.name(), name::test));
        return row;
      };
    }
    List<Row.Heading> wanted =
        columns.stream().filter(column -> !column.isPoint() && name.test(column.name())).toList();
    return record -> {
      Map<Row.Heading, Row.Cell> cells = new LinkedHashMap<>(4);
      for (Row.Heading column : wanted) {
        cells.put(column, Row.Cell.of(record.value().path(column.position()).asText("")));
      }
      return new Row(cells);
    };
  }

  /** Reading rounds numbers to doubles, which the record's own text does not. */
  private static JsonNode asWritten(DecodedRecord record) {
    try {
      JsonNode exact = EXACT.readTree(record.raw().text());
      return exact.getNodeType() == record.value().getNodeType()
              && exact.size() == record.value().size()
          ? exact
          : record.value();
    } catch (JsonProcessingException notJson) {
      return record.value();
    }
  }

  private static Row.Cell cell(JsonNode value) {
    boolean isText =
        value.isTextual()
            || value.isBinary()
            || (!value.isBigDecimal() && value.isNumber() && !Double.isFinite(value.doubleValue()));
    return value.isNull()
        ? Row.Cell.of("")
        : isText ? Row.Cell.of(value.asText()) : Row.Cell.json(value);
  }

  private void spread(
      JsonNode value,
      List<String> steps,
      boolean isFeature,
      boolean withPoint,
      Map<Row.Heading, Row.Cell> cells) {
    if (isPoint(steps) && !withPoint) {
      return;
    }
    if (value.isObject()) {
      for (Map.Entry<String, JsonNode> field : value.properties()) {
        if (!(isFeature && steps.isEmpty() && field.getKey().equals("type"))) {
          spread(
              field.getValue(),
              Stream.concat(steps.stream(), Stream.of(field.getKey())).toList(),
              isFeature,
              withPoint,
              cells);
        }
      }
    } else if (value.isArray() && steps.isEmpty()) {
      for (int i = 0; i < value.size(); i++) {
        spread(value.get(i), List.of(Integer.toString(i)), false, withPoint, cells);
      }
    } else {
      Row.Heading heading =
          new Row.Heading(
              steps.isEmpty() ? UNREADABLE.name() : String.join(".", steps), -1, isPoint(steps));
      if (isFeature
          && steps.size() > 1
          && steps.get(0).equals("properties")
          && !List.of("id", "geometry").contains(steps.get(1))) {
        heading =
            new Row.Heading(
                String.join(".", steps.subList(1, steps.size())), -1, heading.isPoint());
      }
      // A field's own name may be that of a nested one.
      while (cells.containsKey(heading)) {
        heading = new Row.Heading(heading.name(), heading.position() - 1, heading.isPoint());
      }
      cells.put(heading, cell(value));
    }
  }

  private boolean isPoint(List<String> steps) {
    return IntStream.rangeClosed(1, steps.size())
        .anyMatch(length -> point.contains(steps.subList(0, length)));
  }
}
