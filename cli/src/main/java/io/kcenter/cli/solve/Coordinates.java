package io.kcenter.cli.solve;

import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.formats.detect.PointLayout;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.read.Row;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The columns in which a center's point is written.
 *
 * @param names one per coordinate, or none if the point is one value
 */
public record Coordinates(List<String> names) {
  /** Keeps the input's names, unless those would not tell a longitude from a latitude. */
  public static Coordinates of(Metric<double[]> metric, PointLayout input) {
    return new Coordinates(
        metric.equals(Metrics.haversine()) && !input.namesItsAxes()
            ? List.of("longitude", "latitude")
            : input.fields().stream().map(FieldPath::name).toList());
  }

  /** Returns a point's cells by their column names. */
  Map<String, Row.Cell> cells(double[] point) {
    Map<String, Row.Cell> cells = new LinkedHashMap<>();
    for (int i = 0; i < point.length && names.size() == point.length; i++) {
      cells.put(names.get(i), Row.Cell.json(number(point[i])));
    }
    return cells.size() == point.length
        ? cells
        : Map.of(
            "point",
            Row.Cell.json(
                Arrays.stream(point)
                    .mapToObj(Coordinates::number)
                    .collect(Collectors.joining(",", "[", "]"))));
  }

  /**
   * Writes a number so that it reads back the same, and without an exponent where that is short.
   */
  static String number(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(exact.precision() - exact.scale()) > 15
        ? exact.toString()
        : exact.toPlainString();
  }
}
