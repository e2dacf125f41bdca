package io.kcenter.formats.detect;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.detect.PointChoice.AxisOrder;
import io.kcenter.formats.parse.CoordinateSystems;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.PointCell;
import io.kcenter.formats.scalar.Degrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Chooses the point by the strongest evidence: latitude and longitude, a geometry, easting and
 * northing, a vector, x and y, a run of numbered columns, and only as the last resort all numbers.
 * {@link ReadingReview} then weighs the choice.
 *
 * <p>The finer ranks: a pair with more in its names, such as city_lat, counts for less than a
 * geometry, and one such as lat_ms for less than x and y. A vector comes before x and y only if it
 * has eight numbers, or four under a name such as embedding, or is a string of 64 or more bits. A
 * shorter one follows x and y if it is named as a vector, and otherwise the centroids of lines and
 * polygons.
 */
final class PointGuess {
  private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,6})");

  /** A shorter run of numbered columns beside other numbers is just some of the measurements. */
  private static final int FEWEST_IN_A_VECTOR = 8;

  private final List<Column> columns;
  private final int declaredSrid;
  private final boolean isFingerprint;

  /** Takes the columns that are not already the id, the key, the time or the operation. */
  PointGuess(List<Column> columns, int declaredSrid, boolean isFingerprint) {
    this.columns = columns;
    this.declaredSrid = declaredSrid;
    this.isFingerprint = isFingerprint;
  }

  PointChoice choose() {
    CoordinatePairs pairs = new CoordinatePairs(columns);
    List<Supplier<PointChoice>> ways =
        List.of(
            () -> degrees(pairs),
            () -> lettered(columns),
            this::geometry,
            () -> coordinates(pairs.unlessOutweighed(Axis.EASTING, Axis.NORTHING), false),
            this::longVector,
            () -> xAndY(pairs),
            this::shapes,
            () -> vector(1),
            () -> numberedRun(numbers()),
            // Beside a fingerprint of 0s and 1s, a column of booleans is a label such as "active".
            // So booleans count only where the same rule finds nothing among numbers.
            () -> numberedRun(numbersAndBits()),
            () -> all(numbers()),
            () -> all(numbersAndBits()));
    PointChoice choice =
        ways.stream()
            .map(Supplier::get)
            .filter(found -> !found.fields().isEmpty())
            .findFirst()
            .orElse(PointChoice.NONE);
    return withRivals(choice, pairs);
  }

  /** Returns what the values say of fields that the user has named. */
  PointChoice describe(List<FieldPath> named) {
    List<Column> own =
        named.size() > 2
            ? List.of()
            : named.stream()
                .flatMap(
                    path ->
                        columns.stream()
                            .filter(column -> column.path().steps().equals(path.steps()))
                            .limit(1))
                .toList();
    PointChoice found = named.size() == 1 && own.size() == 1 ? whole(own.get(0)) : lettered(own);
    return new PointChoice(
        named,
        PointChoice.Evidence.GIVEN,
        found.geographic() || Axis.longitudeAndLatitude(named).isPresent(),
        found.order(),
        found.srid(),
        found.remark());
  }

  private static List<FieldPath> paths(List<Column> chosen) {
    return chosen.stream().map(Column::path).toList();
  }

  private static PointChoice coordinates(List<Column> pair, boolean geographic) {
    return new PointChoice(
        paths(pair),
        PointChoice.Evidence.COORDINATES,
        geographic && pair.size() == 2,
        AxisOrder.FIXED,
        0,
        "");
  }

  /** A record's own geometry counts for more than a pair such as city_lat and city_lon. */
  private PointChoice degrees(CoordinatePairs pairs) {
    List<Column> pair = pairs.unlessOutweighed(Axis.LONGITUDE, Axis.LATITUDE);
    if (pair.isEmpty()
        || (!"".equals(Axis.LONGITUDE.stemOf(pair.get(0).label()))
            && columns.stream()
                .anyMatch(column -> column.holds(PointCell.Kind.GEOMETRY) && hasPoints(column)))) {
      return PointChoice.NONE;
    }

    return coordinates(pair, true);
  }

  /**
   * The letters of the hemispheres show two columns to be degrees, and which is which, whatever
   * they are called.
   */
  private static PointChoice lettered(List<Column> among) {
    List<Column> latitudes =
        among.stream().filter(column -> isLettered(column, Degrees::isLatitude)).toList();
    List<Column> longitudes =
        latitudes.isEmpty()
            ? List.of()
            : among.stream().filter(column -> isLettered(column, Degrees::isLongitude)).toList();
    if (longitudes.isEmpty()
        || !only(latitudes).isMostlyWithin(Axis.LATITUDE.limit)
        || !only(longitudes).isMostlyWithin(Axis.LONGITUDE.limit)) {
      return PointChoice.NONE;
    }
    List<Column> pair =
        among.stream()
            .filter(column -> latitudes.contains(column) || longitudes.contains(column))
            .toList();
    boolean latitudeFirst = latitudes.contains(pair.get(0));
    return new PointChoice(
        paths(pair),
        PointChoice.Evidence.COORDINATES,
        true,
        latitudeFirst ? AxisOrder.LATITUDE_FIRST : AxisOrder.LONGITUDE_FIRST,
        0,
        (latitudeFirst ? "latitude" : "longitude") + " first, by their letters");
  }

  /**
   * Under a name, 32.7N may be newtons and 81.9W watts; an angle is more precise, or has its sign.
   */
  static boolean isLettered(Column column, Predicate<String> hasLetter) {
    return column.mostly(value -> hasLetter.test(value.asText()))
        && (column.label().startsWith(TableDetector.UNNAMED)
            || !column.values().stream()
                .allMatch(value -> value.asText().matches("\\d+([.,]\\d\\d?)? ?\\w")));
  }

  private PointChoice xAndY(CoordinatePairs pairs) {
    List<Column> axes = pairs.ofXAndY();
    if (!axes.isEmpty()
        && !shapeColumns().isEmpty()
        && Arrays.stream(axes.get(0).numbers()).allMatch(number -> number == Math.rint(number))) {
      // Beside shapes, whole numbers count the cells of a grid.
      return PointChoice.NONE;
    }
    if (axes.size() > 1 && CoordinateSystems.isWebMercator(declaredSrid)) {
      return new PointChoice(
          paths(axes.subList(0, 2)),
          PointChoice.Evidence.COORDINATES,
          true,
          AxisOrder.FIXED,
          declaredSrid,
          WholePoints.WEB_MERCATOR);
    }
    boolean geographic =
        PointCell.isGeographic(declaredSrid)
            && axes.size() > 1
            && axes.get(1).isMostlyWithin(Axis.LATITUDE.limit);
    return coordinates(axes.stream().limit(geographic ? 2 : 3).toList(), geographic);
  }

  /** A few numbers without a vector's name may be a box, a rotation or a colour. */
  private PointChoice longVector() {
    return vector(vectors(4).stream().anyMatch(PointGuess::hasVectorName) ? 4 : FEWEST_IN_A_VECTOR);
  }

  /** A place and an embedding are both good evidence, so the one passed over is named. */
  private PointChoice withRivals(PointChoice choice, CoordinatePairs pairs) {
    List<FieldPath> rivals;
    try {
      rivals =
          choice.evidence() == PointChoice.Evidence.VECTOR
              ? paths(pairs.ofXAndY())
              : paths(vectors(FEWEST_IN_A_VECTOR));
    } catch (UnreadableInput severalRivals) {
      return choice;
    }
    rivals =
        rivals.isEmpty() && choice.evidence() != PointChoice.Evidence.GEOMETRY
            ? paths(shapeColumns())
            : rivals;
    return rivals.isEmpty() || !choice.remark().isEmpty()
        ? choice
        : choice.withRemark("not " + rivals + ", which --point-fields would choose");
  }

  private PointChoice geometry() {
    List<Column> places =
        columns.stream()
            .filter(
                column ->
                    column.holds(PointCell.Kind.GEOMETRY)
                        ? hasPoints(column)
                        : !column.cells().isEmpty() && whole(column).geographic())
            .toList();
    List<Column> geometries =
        places.stream().filter(column -> column.holds(PointCell.Kind.GEOMETRY)).toList();
    return places.isEmpty()
        ? PointChoice.NONE
        : whole(only(geometries.isEmpty() ? places : geometries));
  }

  private static boolean hasPoints(Column geometries) {
    return geometries.cells().stream()
        .anyMatch(cell -> cell.coordinates().length > 0 && !cell.isCentroid());
  }

  private static Column only(List<Column> found) {
    if (found.size() > 1) {
      throw FieldGuess.ambiguous(paths(found), "--point-fields");
    }
    return found.get(0);
  }

  /** A record's own coordinates count for more than the centroid of its line or polygon. */
  private PointChoice shapes() {
    return shapeColumns().isEmpty() || vectors(1).stream().anyMatch(PointGuess::hasVectorName)
        ? PointChoice.NONE
        : whole(only(shapeColumns()));
  }

  private List<Column> shapeColumns() {
    return columns.stream()
        .filter(column -> column.holds(PointCell.Kind.GEOMETRY) && !hasPoints(column))
        .toList();
  }

  /** Lists of token numbers or tags differ in length; a vector does not. */
  private List<Column> vectors(int fewest) {
    return columns.stream()
        .filter(column -> column.holds(PointCell.Kind.VECTOR) || column.holds(PointCell.Kind.PAIR))
        .filter(
            column ->
                column.cells().isEmpty()
                    || (lengthOf(column) >= fewest
                        && (hasVectorName(column)
                            || (lengthOf(column) > 1 && hasOneLength(column)))))
        .toList();
  }

  private static int lengthOf(Column column) {
    int[] lengths =
        column.cells().stream().mapToInt(cell -> cell.coordinates().length).sorted().toArray();
    return lengths.length == 0 ? 0 : lengths[lengths.length / 2];
  }

  private static boolean hasOneLength(Column column) {
    int usual = lengthOf(column);
    return column.cells().stream().filter(cell -> cell.coordinates().length == usual).count()
        >= 0.9 * column.cells().size();
  }

  private static boolean hasVectorName(Column column) {
    return UsualNames.namesVector(column.label());
  }

  private PointChoice vector(int fewest) {

    List<Column> found = vectors(fewest);
    if (found.stream().noneMatch(PointGuess::hasVectorName)
        && vectors(1).stream().anyMatch(PointGuess::hasVectorName)) {
      return PointChoice.NONE; // A short one that is named as the point comes first.
    }
    List<Predicate<Column>> preferences =
        List.of(
            PointGuess::hasVectorName,
            column ->
                column.cells().stream()
                    .flatMapToDouble(cell -> Arrays.stream(cell.coordinates()))
                    .anyMatch(number -> number != Math.rint(number)));
    for (Predicate<Column> preferred : preferences) {
      found =
          found.stream().anyMatch(preferred) ? found.stream().filter(preferred).toList() : found;
    }
    return found.isEmpty() ? PointChoice.NONE : whole(only(found));
  }

  private List<Column> numbers() {
    return exceptLabels(Column::isNumeric);
  }

  private List<Column> numbersAndBits() {
    return exceptLabels(column -> column.isNumeric() || (isFingerprint && column.holdsBooleans()));
  }

  private List<Column> exceptLabels(Predicate<Column> test) {
    return columns.stream()
        .filter(column -> test.test(column) && !UsualNames.isLabel(column.label()))
        .toList();
  }

  private static PointChoice numberedRun(List<Column> numbers) {
    Map<String, List<Column>> runs = new LinkedHashMap<>();
    for (Column column : numbers) {
      Matcher name = NUMBERED.matcher(column.path().name());
      if (name.matches() && !name.group(1).equals(TableDetector.UNNAMED)) {
        runs.computeIfAbsent(name.group(1), prefix -> new ArrayList<>()).add(column);
      }
    }
    List<Column> run =
        runs.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    Set<Column> inRun = Set.copyOf(run);
    List<Column> others =
        numbers.stream()
            .filter(column -> !inRun.contains(column) && !UsualNames.isClass(column.label()))
            .toList();
    if (run.size() < 2
        || (!others.isEmpty()
            && (run.size() < FEWEST_IN_A_VECTOR || others.size() >= run.size()))) {
      return PointChoice.NONE;
    }
    return PointChoice.of(paths(run), PointChoice.Evidence.VECTOR)
        .withRemark(
            others.isEmpty()
                ? ""
                : "without " + Descriptions.of(paths(others)) + ", which --point-fields can add");
  }

  private static PointChoice all(List<Column> all) {
    return PointChoice.of(paths(all), PointChoice.Evidence.NUMBERS)
        .withRemark(
            "all numeric columns, since none is named as a coordinate; --point-fields chooses others");
  }

  private PointChoice whole(Column column) {
    return WholePoints.readingOf(column, declaredSrid);
  }
}
