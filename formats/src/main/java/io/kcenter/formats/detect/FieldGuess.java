package io.kcenter.formats.detect;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.Fields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that the user has named, and guesses for the others. Where two choices are as good, it
 * stops.
 *
 * @param fields with no point if nothing fits
 * @param point what is known of the point
 * @param columns all that the first records have
 * @param notices what the user should know of the other fields
 */
record FieldGuess(Fields fields, PointChoice point, List<Column> columns, List<String> notices) {

  static FieldGuess of(
      List<Column> columns,
      List<Column> ofInserts,
      FieldNames names,
      Function<String, FieldPath> resolve,
      int declaredSrid,
      boolean isFingerprint) {
    List<String> notices = new ArrayList<>();
    // Elsewhere a stop_id is only where a vehicle or a passenger was.
    boolean isGtfs =
        ofInserts.stream()
                .map(Column::label)
                .filter(label -> label.startsWith("stop_"))
                .toList()
                .containsAll(List.of("stop_id", "stop_lat", "stop_lon"))
            && ofInserts.stream()
                .noneMatch(
                    column ->
                        UsualNames.ID.contains(UsualNames.plain(column.label()))
                            || column.label().equals("trip_id"));
    Column op = names.op() == null ? OperationGuess.of(columns, notices) : null;
    Fields fields =
        names.over(
            new Fields(
                pathOf(op),
                names.id() == null
                    ? pathOf(
                        named(ofInserts, isGtfs ? List.of("stopid") : UsualNames.ID, "--id-field"))
                    : null,
                names.key() == null
                    ? pathOf(named(ofInserts, List.of("key"), "--key-field"))
                    : null,
                names.time() == null ? new TimeGuess(ofInserts).choose() : List.of(),
                List.of(),
                null,
                false,
                false,
                true),
            resolve);
    List<List<String>> taken =
        Stream.concat(
                Stream.of(fields.op(), fields.id(), fields.key(), fields.demand()),
                fields.time().stream())
            .filter(Objects::nonNull)
            .map(FieldPath::steps)
            .toList();
    PointGuess guess =
        new PointGuess(
            ofInserts.stream().filter(column -> !taken.contains(column.path().steps())).toList(),
            declaredSrid,
            isFingerprint);
    PointChoice point = fields.point().isEmpty() ? guess.choose() : guess.describe(fields.point());
    FieldPath id =
        names.id() == null
            ? ifOwn(fields.id(), point, ofInserts, "--id-field", notices)
            : fields.id();
    FieldPath key =
        names.key() == null
            ? ifOwn(fields.key(), point, ofInserts, "--key-field", notices)
            : fields.key();
    return new FieldGuess(
        fields.withIdAndKey(id, key).withPoint(point.fields()), point, ofInserts, notices);
  }

  /** Whether the records are taken for the project's own events. */
  boolean isOwnFormat() {
    return fields.point().equals(Fields.EVENTS.point()) && columns.isEmpty();
  }

  FieldGuess withFields(Fields other) {
    return new FieldGuess(other, point, columns, notices);
  }

  FieldGuess withNotices(List<String> more) {
    return new FieldGuess(
        fields, point, columns, Stream.concat(notices.stream(), more.stream()).toList());
  }

  /**
   * Returns a guessed id or key, unless it is something else's. Dropping one whose values repeat
   * changes which points there are, so that gets a notice.
   */
  private static @Nullable FieldPath ifOwn(
      @Nullable FieldPath field,
      PointChoice point,
      List<Column> columns,
      String option,
      List<String> notices) {
    if (field == null || isOwn(field, point)) {
      return field;
    }
    for (Column column : columns) {
      if (column.path().equals(field)
          && Set.copyOf(column.values()).size() < column.values().size()) {
        notices.add(
            field
                + " repeats among its first "
                + Descriptions.count(column.values().size())
                + " values, but seems to describe something other than the record; to use it, pass "
                + option
                + " "
                + field);
      }
    }
    return null;
  }

  /**
   * The id in category.id is the category's. A nested field is the record's if it lies around the
   * point, or describes the record or what moves.
   */
  private static boolean isOwn(FieldPath field, PointChoice point) {
    if (field.steps().size() < 2 || point.fields().isEmpty()) {
      return true;
    }
    List<String> parent = field.steps().subList(0, field.steps().size() - 1);
    String owner = parent.get(parent.size() - 1);
    return Collections.indexOfSubList(point.fields().get(0).steps(), parent) == 0
        || UsualNames.describesRecord(owner)
        || UsualNames.namesMovingObjects(owner);
  }

  private static @Nullable FieldPath pathOf(@Nullable Column column) {
    return column == null ? null : column.path();
  }

  /**
   * Returns the column with the first of some names that any has. A field within an array belongs
   * to that element, not to the record.
   */
  static @Nullable Column named(List<Column> columns, List<String> names, String option) {
    List<Column> called =
        columns.stream()
            .filter(column -> names.contains(UsualNames.plain(column.label())))
            .toList();
    for (String name : names) {
      List<Column> found =
          shallowest(
              called.stream()
                  .filter(
                      column ->
                          UsualNames.plain(column.label()).equals(name)
                              && !column.path().steps().contains(FieldPath.ONLY))
                  .toList());
      if (found.size() > 1) {
        throw ambiguous(found.stream().map(Column::path).toList(), option);
      }
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    return null;
  }

  static List<Column> shallowest(List<Column> found) {
    int least = found.stream().mapToInt(column -> column.path().steps().size()).min().orElse(0);
    return found.stream().filter(column -> column.path().steps().size() == least).toList();
  }

  static UnreadableInput ambiguous(List<FieldPath> found, String option) {
    return new UnreadableInput(
        "the fields " + Descriptions.of(found) + " could each be meant; choose with " + option);
  }
}
