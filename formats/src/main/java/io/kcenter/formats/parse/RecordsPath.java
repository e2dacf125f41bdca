package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where a JSON document keeps its records, and in what shape.
 *
 * @param steps field names and array indexes that lead to the container
 * @param shape how that holds them
 */
public record RecordsPath(List<String> steps, Shape shape) implements Serializable {
  /** A document is one record or, if it is an array, holds one per element. */
  public static final RecordsPath TOP = new RecordsPath(List.of(), Shape.ELEMENTS);

  public static final RecordsPath FEATURES = new RecordsPath(List.of("features"), Shape.ELEMENTS);
  public static final RecordsPath COLUMNS = new RecordsPath(List.of(), Shape.COLUMNS);

  /** How a container holds records. */
  public enum Shape {
    /** As the elements of an array; an object is one record. */
    ELEMENTS,
    /** As the values of an object. */
    MEMBERS,
    /** As one member per column, each with a value for every row. That is pandas' default. */
    COLUMNS
  }

  /** Reads a path such as {@code data.stations}, or {@code data.*} for the values of an object. */
  public static RecordsPath parse(String name) {
    List<String> steps = FieldPath.parse(name).steps();
    boolean members = !steps.isEmpty() && steps.get(steps.size() - 1).equals("*");
    return members
        ? new RecordsPath(List.copyOf(steps.subList(0, steps.size() - 1)), Shape.MEMBERS)
        : new RecordsPath(steps, Shape.ELEMENTS);
  }

  /**
   * Returns the records of a parsed document; one that lacks the container is a record itself, as a
   * query is.
   */
  public List<JsonNode> recordsIn(JsonNode document) {
    JsonNode container = new FieldPath("", steps, false).in(document);
    List<JsonNode> records = new ArrayList<>();
    if (container == null
        || !container.isContainerNode()
        || (shape != Shape.ELEMENTS && container.path("op").isTextual())) {
      records.add(document);
    } else if (shape == Shape.COLUMNS) {
      records.addAll(rowsOf(container));
    } else if (container.isArray() || shape == Shape.MEMBERS) {
      container.forEach(records::add);
    } else {
      records.add(container);
    }
    return records;
  }

  /**
   * As {@link #recordsIn}, but a topic has no array around its messages: one that is a list of
   * plain values is a single record.
   */
  public List<JsonNode> recordsInMessage(JsonNode message) {
    return message.isArray() && !message.isEmpty() && !message.get(0).isContainerNode()
        ? List.of(message)
        : recordsIn(message);
  }

  private static Collection<ObjectNode> rowsOf(JsonNode columns) {
    Map<String, ObjectNode> rows = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> column : columns.properties()) {
      JsonNode cells = column.getValue();
      Iterator<String> names =
          cells.isArray()
              ? IntStream.range(0, cells.size()).mapToObj(Integer::toString).iterator()
              : cells.fieldNames();
      for (JsonNode cell : cells) {
        rows.computeIfAbsent(names.next(), name -> JsonNodeFactory.instance.objectNode())
            .set(column.getKey(), cell);
      }
    }
    return rows.isEmpty()
            && columns.isObject()
            && !columns.isEmpty()
            && !columns.elements().next().isContainerNode()
        ? List.of((ObjectNode) columns)
        : rows.values();
  }

  @Override
  public String toString() {
    return String.join(".", steps) + (shape != Shape.MEMBERS ? "" : steps.isEmpty() ? "*" : ".*");
  }
}
