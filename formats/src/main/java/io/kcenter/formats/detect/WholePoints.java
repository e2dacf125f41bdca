package io.kcenter.formats.detect;

import io.kcenter.formats.detect.PointChoice.AxisOrder;
import io.kcenter.formats.parse.Bits;
import io.kcenter.formats.parse.CoordinateSystems;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.PointCell;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Judges a column whose every value is a whole point: whether it is in degrees, and in which order.
 */
final class WholePoints {
  private static final Pattern PLACE_NAME =
      Pattern.compile(".*(loc|geo|coord|koord|pos|gps|point|place|lat|lon|lng).*");
  private static final Pattern LATITUDE_FIRST = Pattern.compile(".*lat(itude)?(lon|lng).*");
  private static final Pattern LONGITUDE_FIRST = Pattern.compile(".*(lon|long|lng|longitude)lat.*");

  static final String WEB_MERCATOR = "Web Mercator, which haversine takes as degrees";

  private WholePoints() {}

  static PointChoice readingOf(Column column, int declaredSrid) {
    List<FieldPath> field = List.of(column.path());
    if (column.holds(PointCell.Kind.GEOMETRY)) {
      int srid =
          column.cells().stream()
              .mapToInt(PointCell::srid)
              .filter(code -> code != 0)
              .findFirst()
              .orElse(declaredSrid);
      boolean geographic =
          srid != 0
              ? PointCell.isGeographic(srid) || CoordinateSystems.isWebMercator(srid)
              : isMostlyDegrees(column, 1);
      String remark =
          CoordinateSystems.isWebMercator(srid)
              ? WEB_MERCATOR
              : geographic
                  ? ""
                  : srid == CoordinateSystems.OTHER_PROJECTION
                      ? "projected"
                      : srid != 0
                          ? "projected, SRID " + srid
                          : "not in degrees, so taken as projected";
      return new PointChoice(
          field, PointChoice.Evidence.GEOMETRY, geographic, AxisOrder.FIXED, srid, remark);
    }
    if (column.mostly(Bits::isString)) {
      return new PointChoice(
          field,
          PointChoice.Evidence.VECTOR,
          false,
          AxisOrder.FIXED,
          0,
          "a fingerprint, as --metric tanimoto compares");
    }
    String name = UsualNames.plain(column.label());
    boolean namesOrder =
        LATITUDE_FIRST.matcher(name).matches() || LONGITUDE_FIRST.matcher(name).matches();
    // PostgreSQL prints a point as (x,y), without a blank.
    boolean asPeopleWrite =
        column.holds(PointCell.Kind.PAIR)
            && !column.values().get(0).asText().matches("\\(\\S*\\)")
            && (PLACE_NAME.matcher(name).matches()
                || (isAwayFromZero(column)
                    && column.mostly(
                        value -> value.asText().matches("(?s).*\\.\\d{3,}\\D+\\d+\\.\\d{3,}.*"))));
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
        latitudeFirst ? AxisOrder.LATITUDE_FIRST : AxisOrder.LONGITUDE_FIRST,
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

  /** The coordinates of a projection such as UMAP lie around 0, where there is only sea. */
  private static boolean isAwayFromZero(Column column) {
    return column.cells().stream()
                .filter(
                    cell ->
                        Arrays.stream(cell.coordinates()).anyMatch(number -> Math.abs(number) > 20))
                .count()
            * 2
        > column.cells().size();
  }
}
