package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.parse.CoordinateSystems;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.read.InputFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records inside a wrapper object. Without this, a whole feed would be read as one point.
 */
final class RecordsGuess {
  /** An array stands out if it has this many times the records of any other. */
  private static final int STANDS_OUT = 5;

  private record Candidate(RecordsPath path, long size, boolean strong) {}

  private final JsonOutline outline;
  private final List<JsonNode> documents;
  private List<String> passedOver = List.of();

  /** What the user should know of the choice. */
  List<String> notices = List.of();

  RecordsGuess(JsonOutline outline) {
    this.outline = outline;
    documents =
        outline.documents.stream()
            .filter(document -> !document.path("op").asText().matches("query|delete|clear"))
            .toList();
  }

  /** Returns where the records are, or null if each document is one. */
  @Nullable RecordsPath choose(ReadOptions options) {
    if (options.records() != null) {
      return options.records().isEmpty() ? null : RecordsPath.parse(options.records());
    }
    if (options.format() == InputFormat.COLUMNS) {
      return RecordsPath.COLUMNS;
    }
    // Fields that the user names in the documents themselves show that these are the records.
    boolean namesOwnFields =
        !options.names().point().isEmpty()
            && documents.stream()
                .anyMatch(
                    document -> {
                      JsonNode value = FieldPath.parse(options.names().point().get(0)).in(document);
                      return value != null
                          && !(outline.documents.size() == 1
                              && areColumns(document)
                              && options.names().point().size() > 1);
                    });
    RecordsPath found = namesOwnFields ? null : guess();
    if (found != null && outline.documents.size() > 1 && options.names().op() == null) {
      List<Column> outside =
          Column.ofObjects(documents).stream()
              .filter(
                  column -> Collections.indexOfSubList(column.path().steps(), found.steps()) != 0)
              .toList();
      notices =
          OperationGuess.elsewhere(
              outside,
              path -> "have the producer write the operation into each record of " + found);
    }
    return found;
  }

  String describe(RecordsPath records) {
    return records.shape() == RecordsPath.Shape.COLUMNS
        ? "JSON columns"
            + (documents.isEmpty()
                    || documents.get(0).isEmpty()
                    || !documents.get(0).isObject()
                    || !isNumber(documents.get(0).fieldNames().next())
                ? ""
                : " (--records '*' makes each member a record instead)")
        : records.equals(RecordsPath.TOP)
            ? "JSON"
            : "JSON with records in "
                + records
                + (passedOver.isEmpty()
                    ? ""
                    : ", and not in "
                        + Descriptions.of(passedOver)
                        + ", which --records would choose");
  }

  /** Whether the first document has features, or broke off before it could show that. */
  boolean mayBeFeatureCollection() {
    return documents.isEmpty() || documents.get(0).has("features");
  }

  private @Nullable RecordsPath guess() {
    if (documents.isEmpty()
        || !documents.get(0).isObject()
        || documents.stream().anyMatch(RecordsGuess::isRecord)) {
      return null;
    }
    JsonNode first = documents.get(0);
    if (first.path("type").asText().equals("FeatureCollection")) {
      return RecordsPath.FEATURES;
    }
    boolean alone = outline.documents.size() == 1;
    if (areColumns(first)
        && (alone || first.elements().next().isObject())
        && JsonFields.haveStrongPoints(RecordsPath.COLUMNS.recordsIn(first))) {
      if (!areNamedRecords(first)
          || JsonFields.haveNamedPoints(RecordsPath.COLUMNS.recordsIn(first))) {
        return RecordsPath.COLUMNS;
      }
      if (!JsonFields.haveNamedPoints(RecordsPath.parse("*").recordsIn(first))) {
        throw columnsOrRecords();
      }
    }
    List<Candidate> candidates = new ArrayList<>();
    collect(first, List.of(), candidates, alone);
    // In a wrapper, a list of numbers is more likely an index or a bounding box than a vector.
    boolean hasOwnPoint =
        JsonFields.haveStrongPoints(
            documents,
            List.of(),
            point ->
                !alone
                    || point.evidence() != PointChoice.Evidence.VECTOR
                    || UsualNames.namesVector(point.fields().get(0).name()));
    // In a run of documents, one with a point of its own is a record, whatever lists it carries.
    List<Candidate> strong =
        candidates.stream()
            .filter(
                found ->
                    found.strong()
                        && (!hasOwnPoint
                            || (alone && found.size() > 1)
                            || isWhyEachHasAPoint(found)))
            .toList();
    if (!strong.isEmpty()) {
      return standingOut(strong);
    }
    return alone ? withoutStrongPoints(first, candidates, hasOwnPoint) : null;
  }

  private static boolean isRecord(JsonNode document) {
    return JsonFields.isOwnEvent(document)
        || FieldPath.isFeature(document)
        || ChangeMessage.in(document) != null
        || (document.has("schema") && document.has("payload"));
  }

  /**
   * A list that happens to have one record in some documents does not make those records
   * themselves.
   */
  private boolean isWhyEachHasAPoint(Candidate found) {
    List<JsonNode> withLists =
        documents.stream().filter(document -> found.path().recordsIn(document).size() > 1).toList();
    return !withLists.isEmpty() && !JsonFields.haveStrongPoints(withLists);
  }

  private @Nullable RecordsPath withoutStrongPoints(
      JsonNode document, List<Candidate> candidates, boolean hasOwnPoint) {
    if (areColumns(document) && hasRowNumbers(document)) {
      return RecordsPath.COLUMNS;
    }
    if (areColumns(document) && (document.elements().next().isArray() || !hasOwnPoint)) {
      throw columnsOrRecords();
    }
    List<Candidate> lists =
        candidates.stream()
            .filter(found -> found.size() > 1 && found.path().shape() == RecordsPath.Shape.ELEMENTS)
            .toList();
    return hasOwnPoint || lists.isEmpty() ? null : standingOut(lists);
  }

  private RecordsPath standingOut(List<Candidate> candidates) {
    List<Candidate> bySize =
        candidates.stream().sorted(Comparator.comparingLong(found -> -found.size())).toList();
    if (bySize.size() > 1
        && bySize.get(1).size() > 1
        && bySize.get(0).size() < STANDS_OUT * bySize.get(1).size()) {
      throw new UnreadableInput(
          "the records could be in "
              + Descriptions.of(
                  bySize.stream()
                      .map(found -> found.path() + " (" + Descriptions.count(found.size()) + ")")
                      .toList())
              + "; choose with --records");
    }
    passedOver =
        bySize.stream()
            .skip(1)
            .filter(Candidate::strong)
            .map(found -> found.path() + " (" + Descriptions.count(found.size()) + ")")
            .toList();
    return bySize.get(0).path();
  }

  private void collect(JsonNode node, List<String> steps, List<Candidate> found, boolean alone) {
    List<JsonNode> values = StreamSupport.stream(node.spliterator(), false).toList();
    if (node.isArray()
        && !values.isEmpty()
        && values.stream().allMatch(value -> value.isContainerNode() || value.isNull())) {
      RecordsPath path = new RecordsPath(steps, RecordsPath.Shape.ELEMENTS);
      found.add(
          new Candidate(
              path,
              outline.sizeOf(node),
              JsonFields.haveStrongPoints(values, columnNames(path), point -> true)));
    } else if (alone && areNamedRecords(node)) {
      found.add(
          new Candidate(
              new RecordsPath(steps, RecordsPath.Shape.MEMBERS), outline.sizeOf(node), true));
      return;
    }
    if (node.isArray() && node.size() == 1 && alone) {
      collect(node.get(0), with(steps, "0"), found, true);
    } else if (!node.has("coordinates") && !node.has("rings")) {
      node.properties()
          .forEach(
              member -> collect(member.getValue(), with(steps, member.getKey()), found, alone));
    }
  }

  private static List<String> with(List<String> steps, String step) {
    return Stream.concat(steps.stream(), Stream.of(step)).toList();
  }

  /**
   * As in {"a":{"lat":1,"lon":2},"b":...}; two or three such members are more likely the ends of
   * one trip, unless they are numbered.
   */
  private boolean areNamedRecords(JsonNode node) {
    List<JsonNode> values = StreamSupport.stream(node.spliterator(), false).limit(50).toList();
    return node.isObject()
        && values.size() > 1
        && values.stream().allMatch(JsonNode::isObject)
        && !hasRowNumbers(node)
        && (outline.sizeOf(node) > 2 || isNumber(node.fieldNames().next()))
        && JsonFields.haveStrongPoints(values)
        && values.stream().limit(3).allMatch(value -> JsonFields.haveStrongPoints(List.of(value)));
  }

  /**
   * Whether every member is a container, all of one kind and size, and not all are lists of
   * records.
   */
  private boolean areColumns(JsonNode document) {
    JsonNode first = document.isEmpty() ? document : document.elements().next();
    return StreamSupport.stream(document.spliterator(), false)
            .anyMatch(column -> !column.path(0).isObject())
        && (first.isObject()
            ? hasRowNumbers(document) || document.size() > 1
            : outline.sizeOf(first) > 1 && document.size() > 1)
        && StreamSupport.stream(document.spliterator(), false)
            .allMatch(
                column ->
                    column.isContainerNode()
                        && !column.isEmpty()
                        && column.getNodeType() == first.getNodeType()
                        && outline.sizeOf(column) == outline.sizeOf(first)
                        && (column.isArray()
                            || column.fieldNames().next().equals(first.fieldNames().next())));
  }

  private static boolean hasRowNumbers(JsonNode document) {
    JsonNode first = document.elements().next();
    return first.isObject()
        && !first.isEmpty()
        && first.properties().stream().allMatch(cell -> isNumber(cell.getKey()));
  }

  private static boolean isNumber(String name) {
    return name.matches("\\d+");
  }

  /**
   * Returns the names that a document lists for records that are arrays, as pandas' "split" form
   * and many APIs do.
   */
  List<String> columnNames(RecordsPath path) {
    List<String> above = path.steps().subList(0, Math.max(0, path.steps().size() - 1));
    JsonNode parent =
        documents.isEmpty() ? null : new FieldPath("", above, false).in(documents.get(0));
    for (String list :
        parent == null || path.steps().isEmpty()
            ? List.<String>of()
            : List.of("columns", "fields", "header", "headers")) {
      JsonNode names = requireNonNull(parent).path(list);
      List<JsonNode> rows = path.recordsIn(documents.get(0));
      if (names.isArray()
          && !rows.isEmpty()
          && rows.get(0).isArray()
          && outline.sizeOf(rows.get(0)) == names.size()) {
        return StreamSupport.stream(names.spliterator(), false)
            .map(
                name ->
                    name.isObject()
                        ? name.path("name").asText()
                        : name.isNumber() ? Integer.toString(name.asInt()) : name.asText())
            .toList();
      }
    }
    return List.of();
  }

  int declaredSrid() {
    return documents.isEmpty() ? 0 : CoordinateSystems.declaredBy(documents.get(0));
  }

  private static UnreadableInput columnsOrRecords() {
    return new UnreadableInput(
        "the JSON object may hold a column per member or a record per member; pass --format columns or --records '*'");
  }
}
