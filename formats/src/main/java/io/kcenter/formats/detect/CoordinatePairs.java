package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.formats.parse.PointCell;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds two columns that are the coordinates of one point, by their names and their values. */
final class CoordinatePairs {
  /** Stems of coordinates that say how good a position is, bound a region, or measure motion. */
  private static final Pattern NO_POSITION =
      Pattern.compile(
          ".*(err|error|accuracy|uncertainty|std|sigma|sd|delta|diff|min|max|span)|(err|std|min|max|delta).*"
              + "|.*(velocity|speed|accel|force|offset).*|vel|acc|mm|cm");

  private static final Pattern PLACE =
      Pattern.compile(
          ".*(coord|koord|point|pos|loc|utm|geo|map|centroid|lambert|stateplane|gps|wgs|epsg|etrs|lv95|^rd$|^sp$).*");

  private final List<Column> columns;

  CoordinatePairs(List<Column> columns) {
    // Nearly all the columns of a wide table fail this, and are then spared the slower tests.
    this.columns =
        columns.stream().filter(column -> mayBeAxis(UsualNames.plain(column.label()))).toList();
  }

  private static boolean mayBeAxis(String plain) {
    return Axis.isAnyWithin(plain)
        || (!plain.isEmpty()
            && ("xyz".indexOf(plain.charAt(0)) >= 0
                || "xyz".indexOf(plain.charAt(plain.length() - 1)) >= 0)
            && (plain.length() == 1 || PLACE.matcher(plain).matches() || plain.length() == 3));
  }

  /**
   * As {@link #of}, but x and y count for more than a short word at the start of longer names, as
   * in lat_ms.
   */
  List<Column> unlessOutweighed(Axis first, Axis second) {
    List<Column> pair = of(first, second);
    String label = pair.isEmpty() ? "" : pair.get(0).label();
    boolean clear =
        pair.isEmpty()
            || "".equals(first.stemOf(label))
            || UsualNames.plain(label).matches(".*(longitud|easting).*|.*(lon|lng|long)");
    return clear || ofXAndY().isEmpty() ? pair : List.of();
  }

  /** Returns the columns of two axes, or none. */
  List<Column> of(Axis first, Axis second) {
    List<List<Column>> pairs = new ArrayList<>();
    for (Column one :
        columns.stream().filter(column -> first.stemOf(column.label()) != null).toList()) {
      String stem = requireNonNull(first.stemOf(one.label()));
      for (Column other : columns) {
        if (stem.equals(second.stemOf(other.label()))
            && areSiblings(one, other)
            && !NO_POSITION.matcher(stem).matches()
            && fit(one, first)
            && fit(other, second)) {
          pairs.add(List.of(one, other));
        }
      }
    }
    if (pairs.isEmpty()) {
      // Names in English are trusted without their values, so that bad rows are rejected and not
      // passed over.
      pairs = pairsOf(column -> isPlainly(column, first), column -> isPlainly(column, second));
    }
    return choose(pairs, pair -> "".equals(first.stemOf(pair.get(0).label())));
  }

  /**
   * "Breite" and "Länge" are also a width and a length, but those are seldom both small and
   * precise.
   */
  private static boolean fit(Column column, Axis axis) {
    boolean english =
        column.label().toLowerCase(Locale.ROOT).matches(".*(lat|lon|lng|ting|thing).*");
    return column.isMostlyWithin(axis.limit)
        && (english
            || hasDecimals(
                column, UsualNames.plain(column.label()).matches("lae?nge|breite") ? 3 : 1)
            || axis.limit > 360)
        && (axis.limit <= 360 || english || !column.isMostlyWithin(1000));
  }

  private static boolean isPlainly(Column column, Axis axis) {
    String stem = requireNonNullElse(axis.stemOf(column.label()), "");
    return axis.limit <= 360
        && axis.isNamedBy(column.label())
        && column.label().toLowerCase(Locale.ROOT).matches(".*(lat|lon|lng).*")
        && !NO_POSITION.matcher(stem).matches()
        && (stem.isEmpty() || column.isNumeric() || column.values().isEmpty());
  }

  /**
   * Returns x, y and perhaps z, or none. With more to their names, that has to speak of a place:
   * "price_x" is no coordinate.
   */
  List<Column> ofXAndY() {
    List<List<Column>> pairs =
        pairsOf(column -> stemOf(column, "x") != null, column -> stemOf(column, "y") != null)
            .stream()
            .filter(
                pair ->
                    Objects.equals(stemOf(pair.get(0), "x"), stemOf(pair.get(1), "y"))
                        && areSiblings(pair.get(0), pair.get(1)))
            .toList();
    List<Column> pair = choose(pairs, found -> "".equals(stemOf(found.get(0), "x")));
    Stream<Column> height =
        columns.stream()
            .filter(
                column ->
                    !pair.isEmpty()
                        && areSiblings(column, pair.get(0))
                        && Objects.equals(stemOf(column, "z"), stemOf(pair.get(0), "x")));
    return Stream.concat(pair.stream(), height.limit(1)).toList();
  }

  private static @Nullable String stemOf(Column column, String axis) {
    String plain = UsualNames.plain(column.label());
    if (plain.equals(axis)) {
      return column.holds(PointCell.Kind.VECTOR) ? null : "";
    }
    String stem =
        plain.startsWith(axis)
            ? plain.substring(1)
            : plain.endsWith(axis) ? plain.substring(0, plain.length() - 1) : "";
    return PLACE.matcher(stem).matches() && column.isNumeric() ? stem : null;
  }

  private List<List<Column>> pairsOf(Predicate<Column> first, Predicate<Column> second) {
    List<Column> seconds = columns.stream().filter(second).toList();
    return columns.stream()
        .filter(first)
        .flatMap(
            one ->
                seconds.stream()
                    .filter(other -> !other.equals(one))
                    .map(other -> List.of(one, other)))
        .toList();
  }

  private static boolean areSiblings(Column one, Column other) {
    List<String> steps = one.path().steps();
    List<String> others = other.path().steps();
    return steps.subList(0, steps.size() - 1).equals(others.subList(0, others.size() - 1));
  }

  /**
   * Prefers "lat" to "pickup_lat", and a shallow pair to a deep one; stops where two are as good.
   */
  private static List<Column> choose(List<List<Column>> pairs, Predicate<List<Column>> isPlain) {
    List<List<Column>> best =
        pairs.stream().anyMatch(isPlain) ? pairs.stream().filter(isPlain).toList() : pairs;
    int shallowest =
        best.stream().mapToInt(pair -> pair.get(0).path().steps().size()).min().orElse(0);
    List<List<Column>> left =
        best.stream().filter(pair -> pair.get(0).path().steps().size() == shallowest).toList();
    // A field that an evolving schema has renamed stands under both names, and the older has all
    // values.
    for (List<Column> pair : left) {
      if (left.stream()
          .allMatch(
              other ->
                  pair.get(0).values().containsAll(other.get(0).values())
                      && pair.get(1).values().containsAll(other.get(1).values()))) {
        return pair;
      }
    }
    if (left.isEmpty()) {
      return List.of();
    }
    throw FieldGuess.ambiguous(
        left.stream().flatMap(List::stream).distinct().map(Column::path).toList(),
        "--point-fields");
  }

  private static boolean hasDecimals(Column column, int fewest) {
    return Arrays.stream(column.numbers())
        .anyMatch(
            number ->
                Double.isFinite(number)
                    && BigDecimal.valueOf(number).stripTrailingZeros().scale() >= fewest);
  }
}
