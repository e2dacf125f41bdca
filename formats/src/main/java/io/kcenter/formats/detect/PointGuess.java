package io.kcenter.formats.detect;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.PointCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Chooses the point by the strongest evidence: latitude and longitude, a geometry, easting and
 * northing, a vector, x and y, a run of numbered columns, and only as the last resort all numbers.
 */
final class PointGuess {
  private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,6})");
  private static final Pattern PLACE_NAME =
      Pattern.compile(".*(loc|geo|coord|koord|pos|gps|point|place|lat|lon|lng).*");
  private static final Pattern LATITUDE_FIRST = Pattern.compile(".*lat(itude)?(lon|lng).*");
  private static final Pattern LONGITUDE_FIRST = Pattern.compile(".*(lon|long|lng|longitude)lat.*");

  /** A shorter run of numbered columns beside other numbers is just some of the measurements. */
  private static final int FEWEST_IN_A_VECTOR = 8;

  private final List<Column> columns;
  private final int declaredSrid;

  /** Takes the columns that are not already the id, the key, the time or the operation. */
  PointGuess(List<Column> columns, int declaredSrid) {
    this.columns = columns;
    this.declaredSrid = declaredSrid;
  }

  PointChoice choose() {
    CoordinatePairs pairs = new CoordinatePairs(columns);
    List<Supplier<PointChoice>> ways =
        List.of(
            () -> coordinates(pairs.of(Axis.LONGITUDE, Axis.LATITUDE), true),
            this::geometry,
            () -> coordinates(pairs.of(Axis.EASTING, Axis.NORTHING), false),
            () -> vector(4),
            () -> coordinates(pairs.ofXAndY(), PointCell.isGeographic(declaredSrid)),
            this::refuseHalfAPoint,
            () -> vector(1),
            this::numberedRun,
            this::allNumbers);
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
    PointChoice found =
        columns.stream()
            .filter(
                column -> named.size() == 1 && column.path().steps().equals(named.get(0).steps()))
            .findFirst()
            .map(this::whole)
            .orElse(PointChoice.NONE);
    return new PointChoice(
        named,
        PointChoice.Evidence.GIVEN,
        found.geographic() || Axis.longitudeAndLatitude(named).isPresent(),
        found.latitudeFirst(),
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
        false,
        0,
        "");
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
                        : whole(column).geographic())
            .toList();
    List<Column> geometries =
        places.stream().filter(column -> column.holds(PointCell.Kind.GEOMETRY)).toList();
    return places.isEmpty()
        ? PointChoice.NONE
        : whole(only(geometries.isEmpty() ? places : geometries));
  }

  private static boolean hasPoints(Column geometries) {
    return geometries.cells().stream().anyMatch(cell -> cell.coordinates().length > 0);
  }

  private static Column only(List<Column> found) {
    if (found.size() > 1) {
      throw FieldGuess.ambiguous(paths(found), "--point-fields");
    }
    return found.get(0);
  }

  /** Returns the reading of a column whose every value is a whole point. */
  private PointChoice whole(Column column) {
    List<FieldPath> field = List.of(column.path());
    if (column.holds(PointCell.Kind.GEOMETRY)) {
      int srid =
          column.cells().stream()
              .mapToInt(PointCell::srid)
              .filter(code -> code != 0)
              .findFirst()
              .orElse(declaredSrid);
      boolean geographic = srid != 0 ? PointCell.isGeographic(srid) : isMostlyDegrees(column, 1);
      String remark =
          geographic
              ? ""
              : srid != 0 ? "projected, SRID " + srid : "not in degrees, so taken as projected";
      return new PointChoice(field, PointChoice.Evidence.GEOMETRY, geographic, false, srid, remark);
    }
    String name = UsualNames.plain(column.label());
    boolean namesOrder =
        LATITUDE_FIRST.matcher(name).matches() || LONGITUDE_FIRST.matcher(name).matches();
    // PostgreSQL prints a point as (x,y), without a blank.
    boolean asPeopleWrite =
        column.holds(PointCell.Kind.PAIR)
            && !column.values().get(0).asText().matches("\\(\\S*\\)")
            && (PLACE_NAME.matcher(name).matches()
                || column.mostly(
                    value -> value.asText().matches("(?s).*\\.\\d{3,}\\D+\\d+\\.\\d{3,}.*")));
    boolean secondFits = isMostlyDegrees(column, 1);
    boolean firstFits = isMostlyDegrees(column, 0);
    if (!(namesOrder || asPeopleWrite) || !(firstFits || secondFits)) {
      return PointChoice.of(field, PointChoice.Evidence.VECTOR);
    }
    boolean latitudeFirst =
        namesOrder
            ? LATITUDE_FIRST.matcher(name).matches()
            : firstFits && (!secondFits || beyond90(column, 0) <= beyond90(column, 1));
    boolean guessed = !namesOrder && beyond90(column, 0) + beyond90(column, 1) == 0;
    return new PointChoice(
        field,
        PointChoice.Evidence.GEOMETRY,
        true,
        latitudeFirst,
        0,
        (latitudeFirst ? "latitude first" : "longitude first")
            + (guessed ? ", by a guess that --axis-order overrides" : ""));
  }

  private static long beyond90(Column column, int axis) {
    return column.cells().stream()
        .filter(cell -> cell.coordinates().length == 2 && Math.abs(cell.coordinates()[axis]) > 90)
        .count();
  }

  private static boolean isMostlyDegrees(Column column, int latitude) {
    List<double[]> points =
        column.cells().stream()
            .map(PointCell::coordinates)
            .filter(point -> point.length > 0)
            .toList();
    return !points.isEmpty()
        && 2
                * points.stream()
                    .filter(
                        point ->
                            point.length == 2
                                && Math.abs(point[latitude]) <= 90
                                && Math.abs(point[1 - latitude]) <= 360)
                    .count()
            >= points.size();
  }

  /** Falling back on other numbers would answer for points that nobody means. */
  private PointChoice refuseHalfAPoint() {
    for (Column column : columns) {
      if (column.holds(PointCell.Kind.GEOMETRY) && vectors(1).isEmpty()) {
        return whole(column);
      }
      if ((Axis.LATITUDE.isNamedBy(column.label()) || Axis.LONGITUDE.isNamedBy(column.label()))
          && column.label().toLowerCase(Locale.ROOT).contains("itude")) {
        throw new UnreadableInput(
            "found only one of latitude and longitude; name the coordinates with --point-fields");
      }
    }
    return PointChoice.NONE;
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
    return columns.stream()
        .filter(column -> column.isNumeric() && !UsualNames.isLabel(column.label()))
        .toList();
  }

  private PointChoice numberedRun() {
    Map<String, List<Column>> runs = new LinkedHashMap<>();
    for (Column column : numbers()) {
      Matcher name = NUMBERED.matcher(column.path().name());
      if (name.matches() && !name.group(1).equals(TableDetector.UNNAMED)) {
        runs.computeIfAbsent(name.group(1), prefix -> new ArrayList<>()).add(column);
      }
    }
    List<Column> run =
        runs.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    Set<Column> inRun = Set.copyOf(run);
    List<Column> others =
        numbers().stream()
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

  private PointChoice allNumbers() {
    List<Column> all = numbers();
    List<String> ranges =
        all.stream()
            .map(
                column -> {
                  DoubleSummaryStatistics range =
                      Arrays.stream(column.numbers()).summaryStatistics();
                  return column.path()
                      + " ("
                      + Descriptions.number(range.getMin())
                      + " to "
                      + Descriptions.number(range.getMax())
                      + ")";
                })
            .toList();
    return PointChoice.of(paths(all), PointChoice.Evidence.NUMBERS)
        .withRemark(
            "no coordinates, geometry or vector was found, so the point is all "
                + all.size()
                + " numeric columns: "
                + Descriptions.of(ranges)
                + "; if that is wrong, name the right ones with --point-fields");
  }
}
