package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.envelope.Connect;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Guesses the fields of JSON records, from a file or a topic: the project's events, features,
 * changes, arrays or anyone's objects.
 */
final class JsonFields {
  private static final FieldPath WHOLE_ARRAY = new FieldPath("each array", List.of(), false);

  private static final FieldNames NO_FIELDS_BUT_THE_POINT =
      new FieldNames("", "", "", "", List.of(), null);

  private static final int MOST_ROWS = 1000;

  private JsonFields() {}

  /** The column names are those of records that are arrays, if the document lists any. */
  static FieldGuess guess(
      List<JsonNode> records,
      FieldNames names,
      List<String> columnNames,
      int declaredSrid,
      boolean isFingerprint) {
    List<JsonNode> rows =
        records.stream()
            .flatMap(JsonFields::rowsOf)
            .filter(JsonNode::isContainerNode)
            .limit(Math.max(MOST_ROWS, records.size()))
            .toList();
    // A change's operation is in its envelope, whatever the columns of its row hold.
    List<JsonNode> unwrapped =
        records.stream()
            .filter(record -> ChangeMessage.in(record) == null)
            .map(Connect::unwrapped)
            .toList();
    if (!rows.isEmpty() && rows.stream().allMatch(JsonNode::isArray)) {
      return ofArrays(rows, names, columnNames, isFingerprint);
    }
    List<JsonNode> inserts =
        rows.stream()
            .filter(row -> !row.path("op").asText().matches("query|delete|clear"))
            .toList();
    if (inserts.isEmpty() || rows.stream().anyMatch(JsonFields::isOwnEvent)) {
      boolean lacksOp = names.op() == null && unwrapped.stream().noneMatch(row -> row.has("op"));
      return ownFormat(names, Column.ofObjects(names.point().isEmpty() ? List.of() : inserts))
          .withNotices(
              lacksOp
                  ? OperationGuess.elsewhere(
                      Column.ofObjects(unwrapped), path -> "pass --op-field " + path)
                  : List.of());
    }
    // MongoDB's _id is the id, whatever else a document calls so. A CloudEvent's id is never that
    // of a row that it deletes.
    boolean hasOwnId =
        records.stream()
                .map(ChangeMessage::in)
                .anyMatch(change -> change != null && change.holdsDocuments())
            || (!requireNonNullElse(names.op(), "").isEmpty() && inserts.get(0).has("specversion"));
    List<Column> columns =
        Column.ofObjects(inserts.stream().map(JsonFields::flattened).toList()).stream()
            .filter(column -> !hasOwnId || !column.path().name().equalsIgnoreCase("id"))
            .toList();
    List<Column> ofAll =
        inserts.size() == rows.size() && !areChanges(records)
            ? columns
            : Column.ofObjects(unwrapped);
    boolean hasGeometry =
        names.point().isEmpty()
            && inserts.stream()
                .anyMatch(
                    row ->
                        FieldPath.isFeature(row)
                            && row.path("geometry").path("type").asText().equals("Point"));
    // A feature's geometry is the point, whatever its properties are called.
    FieldGuess guess =
        FieldGuess.of(
            ofAll,
            columns,
            hasGeometry ? names.withPoint(List.of(FieldPath.GEOMETRY.name())) : names,
            FieldPath::parse,
            declaredSrid,
            isFingerprint);
    if (guess.fields().point().isEmpty()) {
      return ownFormat(names, List.of());
    }
    Fields fields = guess.fields();
    boolean takesQueries = names.op() == null && OperationGuess.opColumn(ofAll) == null;
    fields = takesQueries ? fields.withOp(Fields.EVENTS.op()) : fields;
    // A change has its commit's time, which is better than a guess such as created_at.
    boolean commitTime =
        names.time() == null && areChanges(records) && !fields.time().equals(Fields.EVENTS.time());
    fields =
        names.id() == null
            ? withDeclaredKey(fields, records.get(0), MissingNode::getInstance)
            : fields;
    return guess
        .withFields(commitTime ? fields.withTime(List.of()) : fields)
        .withNotices(names.point().isEmpty() ? listsPassedOver(columns) : List.of());
  }

  static boolean areChanges(List<JsonNode> records) {
    return records.stream().anyMatch(record -> ChangeMessage.in(record) != null);
  }

  /**
   * Makes a primary key that a change declares the id, as it is going to be when the change is
   * read.
   */
  static Fields withDeclaredKey(Fields fields, JsonNode record, Supplier<JsonNode> recordKey) {
    ChangeMessage message = ChangeMessage.in(record);
    JsonNode key = message == null ? null : message.declaredKey(rowOf(record), recordKey);
    if (key == null || key.size() > 1) {
      return fields;
    }
    String column = key.fieldNames().next();
    return fields.withIdAndKey(new FieldPath(column, List.of(column), false), fields.key());
  }

  private static List<String> listsPassedOver(List<Column> columns) {
    List<String> notices = new ArrayList<>();
    for (Column column : columns) {
      List<JsonNode> inner =
          column.values().stream()
              .filter(JsonNode::isArray)
              .flatMap(list -> StreamSupport.stream(list.spliterator(), false))
              .filter(JsonNode::isObject)
              .toList();
      List<String> labels =
          inner.isEmpty()
              ? List.of()
              : Column.ofObjects(inner.subList(0, 1)).stream().map(Column::label).toList();
      if (labels.stream().anyMatch(Axis.LATITUDE::isNamedBy)
          && labels.stream().anyMatch(Axis.LONGITUDE::isNamedBy)) {
        notices.add(
            "the first records hold "
                + Descriptions.count(inner.size())
                + " more points in their lists "
                + column.path()
                + ", which are not read; --records names the one list to read");
      }
    }
    return notices;
  }

  static boolean isOwnEvent(JsonNode row) {
    JsonNode point = row.path("point");
    // Beside a latitude, a lone number is the point's name.
    return point.isArray()
        || (point.isNumber()
            && row.properties().stream()
                .noneMatch(field -> Axis.LATITUDE.isNamedBy(field.getKey())));
  }

  private static FieldGuess ownFormat(FieldNames names, List<Column> columns) {
    Fields fields = names.over(Fields.EVENTS, FieldPath::parse);
    return new FieldGuess(
        fields, new PointGuess(columns, 0, false).describe(fields.point()), List.of(), List.of());
  }

  private static FieldGuess ofArrays(
      List<JsonNode> rows, FieldNames names, List<String> columnNames, boolean isFingerprint) {
    long numeric =
        rows.stream()
            .filter(
                row -> StreamSupport.stream(row.spliterator(), false).allMatch(Column::isNumber))
            .count();
    if (columnNames.isEmpty()
        && requireNonNullElse(names.demand(), "").isEmpty()
        && 2 * numeric >= rows.size()) {
      Fields fields =
          names.over(
              new Fields(
                  null, null, null, List.of(), List.of(WHOLE_ARRAY), null, false, false, false),
              FieldPath::parse);
      return new FieldGuess(
          fields, PointChoice.of(fields.point(), PointChoice.Evidence.GIVEN), List.of(), List.of());
    }
    int width =
        columnNames.isEmpty()
            ? rows.stream().mapToInt(JsonNode::size).max().orElse(0)
            : columnNames.size();
    List<Column> columns =
        Column.ofArrays(
            rows,
            index -> columnNames.isEmpty() ? "[" + index + "]" : columnNames.get(index),
            width);
    return FieldGuess.of(
        columns,
        columns,
        names,
        name ->
            columnNames.contains(name)
                ? columns.get(columnNames.indexOf(name)).path()
                : FieldPath.parse(name),
        0,
        isFingerprint);
  }

  /** Returns the part of a record that fields refer to. */
  static JsonNode rowOf(JsonNode record) {
    return rowsOf(record).findFirst().orElseThrow();
  }

  private static Stream<JsonNode> rowsOf(JsonNode record) {
    ChangeMessage message = ChangeMessage.in(record);
    return message == null
        ? Stream.of(Connect.unwrapped(record))
        : message.changes().stream()
            .map(change -> change.after().isEmpty() ? MissingNode.getInstance() : change.after());
  }

  /** Puts a feature's properties beside its id and its geometry, where paths find them too. */
  private static JsonNode flattened(JsonNode row) {
    if (FieldPath.hasCenter(row)) {
      return row.<ObjectNode>deepCopy()
          .<ObjectNode>setAll((ObjectNode) row.get("center"))
          .without("center");
    }
    if (!FieldPath.isFeature(row)) {
      return row;
    }
    ObjectNode flat =
        row.path("properties") instanceof ObjectNode own
            ? own.deepCopy()
            : JsonNodeFactory.instance.objectNode();
    Stream.of("id", "geometry")
        .filter(row::hasNonNull)
        .forEach(name -> flat.set(name, row.get(name)));
    return flat;
  }

  /**
   * Whether records show a point by more than being numbers. Two that cannot be told apart count
   * too.
   */
  static boolean haveStrongPoints(List<JsonNode> records) {
    return haveStrongPoints(records, List.of(), point -> true);
  }

  static boolean haveStrongPoints(
      List<JsonNode> records, List<String> columnNames, Predicate<PointChoice> counts) {
    try {
      FieldGuess guess = guess(records, NO_FIELDS_BUT_THE_POINT, columnNames, 0, false);
      return guess.fields().point().equals(Fields.EVENTS.point())
          ? records.stream().anyMatch(record -> rowOf(record).has("point"))
          : guess.point().isStrong() && counts.test(guess.point());
    } catch (UnreadableInput ambiguous) {
      return true;
    }
  }

  /**
   * Whether records show one point by more than a run of numbered names, which row labels can be
   * too.
   */
  static boolean haveNamedPoints(List<JsonNode> records) {
    try {
      FieldGuess guess = guess(records, NO_FIELDS_BUT_THE_POINT, List.of(), 0, false);
      return guess.columns().isEmpty()
          ? haveStrongPoints(records)
          : guess.point().isStrong()
              && (guess.point().evidence() != PointChoice.Evidence.VECTOR
                  || guess.point().fields().size() == 1);
    } catch (UnreadableInput ambiguous) {
      return false;
    }
  }
}
