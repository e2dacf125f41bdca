package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.Fields;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks id, time and coordinates by their usual names, and stops where two choices are as good. */
final class FieldGuess {
  private final List<Column> columns;

  private FieldGuess(List<Column> columns) {
    this.columns = columns;
  }

  /** Returns the named fields, and guesses for the others; the point is empty if nothing fits. */
  static Fields of(List<Column> columns, FieldNames names, Function<String, FieldPath> resolve) {
    FieldGuess guess = new FieldGuess(columns);
    Fields fields =
        names.over(
            new Fields(
                names.op() == null ? guess.named(List.of("op"), "--op-field") : null,
                names.id() == null ? guess.named(UsualNames.ID, "--id-field") : null,
                names.key() == null ? guess.named(List.of("key"), "--key-field") : null,
                names.time() == null ? guess.time() : List.of(),
                List.of(),
                false,
                false),
            resolve);
    return fields.point().isEmpty() ? fields.withPoint(guess.point(fields)) : fields;
  }

  private List<FieldPath> where(Predicate<Column> test) {
    List<FieldPath> found = columns.stream().filter(test).map(Column::path).toList();
    int shallowest = found.stream().mapToInt(path -> path.steps().size()).min().orElse(0);
    return found.stream().filter(path -> path.steps().size() == shallowest).toList();
  }

  private @Nullable FieldPath named(List<String> names, String option) {
    for (String name : names) {
      FieldPath found =
          only(where(column -> UsualNames.plain(column.label()).equals(name)), option);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable FieldPath only(List<FieldPath> found, String option) {
    if (found.size() > 1) {
      throw new UnreadableInput(
          "the fields " + found + " could each be meant; choose with " + option);
    }
    return found.isEmpty() ? null : found.get(0);
  }

  private List<FieldPath> time() {
    FieldPath time = named(UsualNames.TIME, "--time-field");
    if (time == null) {
      List<FieldPath> dates = where(Column::holdsDates);
      return dates.size() == 1 ? dates : List.of();
    }
    FieldPath date = named(List.of("date"), "--time-field");
    boolean timeOfDay =
        columns.stream()
            .anyMatch(
                column ->
                    column.path().equals(time)
                        && column.mostly(value -> value.asText().matches("\\d\\d?:\\d\\d.*")));
    return date != null && timeOfDay ? List.of(date, time) : List.of(time);
  }

  private List<FieldPath> point(Fields others) {
    List<FieldPath> longitudes = plainestOf(UsualNames::isLongitude);
    List<FieldPath> latitudes = plainestOf(UsualNames::isLatitude);
    if (!longitudes.isEmpty() && !latitudes.isEmpty()) {
      return Stream.of(longitudes, latitudes)
          .map(found -> requireNonNull(only(found, "--point-fields")))
          .toList();
    }
    if (Stream.concat(longitudes.stream(), latitudes.stream())
        .anyMatch(path -> path.name().toLowerCase(Locale.ROOT).contains("itude"))) {
      throw new UnreadableInput(
          "found only one of latitude and longitude; name the coordinates with --point-fields");
    }
    FieldPath x = named(List.of("x"), "--point-fields");
    FieldPath y = named(List.of("y"), "--point-fields");
    if (x != null && y != null) {
      return Stream.of(x, y, named(List.of("z"), "--point-fields"))
          .filter(Objects::nonNull)
          .toList();
    }
    List<FieldPath> vectors =
        where(
            column ->
                column.isNumeric()
                    && column.mostly(JsonNode::isArray)
                    && UsualNames.VECTOR.contains(UsualNames.plain(column.label())));
    if (!vectors.isEmpty()) {
      return List.of(requireNonNull(only(vectors, "--point-fields")));
    }
    List<List<String>> taken =
        Stream.concat(Stream.of(others.op(), others.id(), others.key()), others.time().stream())
            .filter(Objects::nonNull)
            .map(FieldPath::steps)
            .toList();
    return columns.stream()
        .filter(
            column ->
                column.isNumeric()
                    && !UsualNames.isLabel(column.label())
                    && !taken.contains(column.path().steps()))
        .map(Column::path)
        .toList();
  }

  /** Prefers "lat" to "pickup_lat". */
  private List<FieldPath> plainestOf(Predicate<String> isWanted) {
    List<FieldPath> plain = where(column -> isWanted.test(UsualNames.plain(column.label())));
    return plain.isEmpty() ? where(column -> isWanted.test(column.label())) : plain;
  }
}
