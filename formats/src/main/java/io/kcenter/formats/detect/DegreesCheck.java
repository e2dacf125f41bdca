package io.kcenter.formats.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
      if (belongs
          && UsualNames.lastWord(other.label()).matches("min|minutes?")
          && Arrays.stream(numbers).allMatch(number -> number == Math.rint(number))) {
        return other.path() + " holds the minutes of " + coordinate.path();
      }
    }
    return null;
  }
}
