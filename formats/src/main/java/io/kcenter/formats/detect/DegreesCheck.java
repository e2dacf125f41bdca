package io.kcenter.formats.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a longitude and a latitude that are written in another way than as signed decimal degrees.
 */
final class DegreesCheck {
  private DegreesCheck() {}

  static @Nullable String faultOf(List<Column> pair, List<Column> columns) {
    return Stream.of(
            faultOf(pair.get(0), Axis.LONGITUDE, "w", "west", columns),
            faultOf(pair.get(1), Axis.LATITUDE, "s", "south", columns))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /**
   * Whole degrees, and after them a column of the same axis that stays below 60, are degrees and
   * minutes in any language.
   */
  static @Nullable String minutesAmong(List<Column> taken, List<Column> columns) {
    List<Column> minutes =
        Stream.of(Axis.LATITUDE, Axis.LONGITUDE)
            .flatMap(
                axis ->
                    IntStream.range(1, columns.size())
                        .filter(at -> areMinutes(columns.get(at - 1), columns.get(at), axis))
                        .limit(1)
                        .mapToObj(columns::get))
            .toList();
    boolean isTaken =
        taken.stream()
                .anyMatch(
                    column ->
                        Axis.LATITUDE.stemOf(column.label()) != null
                            && !isBare(column, Axis.LATITUDE))
            || (minutes.size() == 2
                && taken.contains(columns.get(columns.indexOf(minutes.get(0)) - 1)));
    return minutes.size() == 2 && isTaken
        ? minutes.get(0).path() + " and " + minutes.get(1).path() + " hold minutes"
        : null;
  }

  private static boolean areMinutes(Column degrees, Column minutes, Axis axis) {
    return degrees.isNumeric()
        && minutes.isNumeric()
        && Arrays.stream(degrees.numbers()).allMatch(number -> number == Math.rint(number))
        && Arrays.stream(minutes.numbers()).allMatch(number -> number >= 0 && number <= 60)
        && axis.stemOf(degrees.label()) != null
        && axis.stemOf(minutes.label()) != null
        && !isBare(minutes, axis);
  }

  private static boolean isBare(Column column, Axis axis) {
    return "".equals(axis.stemOf(column.label()))
        && column.label().chars().allMatch(Character::isLetter);
  }

  private static @Nullable String faultOf(
      Column coordinate, Axis axis, String letter, String side, List<Column> columns) {
    String label = coordinate.label().toLowerCase(Locale.ROOT);
    double[] numbers = coordinate.numbers();
    boolean unsigned = numbers.length > 0 && Arrays.stream(numbers).allMatch(number -> number >= 0);
    if (label.matches(".*[^a-z]rad(ians?)?\\W*") && coordinate.isMostlyWithin(2 * Math.PI)) {
      return coordinate.path() + " is in radians";
    }
    if (label.matches(".*e[5-7]") && !coordinate.isMostlyWithin(axis.limit)) {
      return coordinate.path() + " is scaled to a whole number";
    }
    if (unsigned && label.matches(".*[(°_ ](" + letter + "|" + side + ")\\)?")) {
      return coordinate.path() + " counts to the " + side;
    }
    for (Column other : columns) {
      boolean belongs =
          !other.equals(coordinate)
              && (axis.isNamedBy(other.label())
                  || UsualNames.plain(other.label()).matches("ns|ew|hemi.*"));
      if (belongs
          && unsigned
          && other.values().stream()
              .anyMatch(value -> value.asText().matches("(?i)" + letter + "|" + side))) {
        return other.path() + " holds the hemisphere of " + coordinate.path();
      }
    }
    return null;
  }
}
