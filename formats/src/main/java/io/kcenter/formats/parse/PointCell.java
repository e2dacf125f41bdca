package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.scalar.DecimalMark;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A point that one field or cell holds whole.
 *
 * @param kind how it was written
 * @param coordinates as written; none for a geometry that is empty or a collection
 * @param srid the EPSG code that a geometry declares, or 0
 * @param isCentroid whether it stands for a line or a polygon
 */
@SuppressWarnings("ArrayRecordComponent")
public record PointCell(Kind kind, double[] coordinates, int srid, boolean isCentroid) {
  public PointCell(Kind kind, double[] coordinates, int srid) {
    this(kind, coordinates, srid, false);
  }

  /** How a point was written. */
  public enum Kind {
    /** A list of numbers. */
    VECTOR,
    /**
     * Two numbers in parentheses, or bare: the way that people write a latitude and a longitude.
     */
    PAIR,
    /** WKT, WKB or GeoJSON, which all put x or the longitude first. */
    GEOMETRY
  }

  /**
   * Returns the point in a value, or null if the value is not written as one; throws if it is, but
   * is broken.
   */
  public static @Nullable PointCell in(JsonNode value) throws BadRecord {
    if (value.isArray()) {
      return inArray(value);
    }
    if (Bits.isString(value)) {
      return new PointCell(Kind.VECTOR, Bits.of(value.textValue()), 0);
    }
    PointCell geometry = Geometries.read(value);
    return geometry == null && value.isTextual() ? VectorText.read(value.textValue()) : geometry;
  }

  private static @Nullable PointCell inArray(JsonNode array) throws BadRecord {
    if (array.size() == 1 && array.get(0).isArray()) {
      return inArray(array.get(0)); // A batch of one.
    }
    JsonNode first = array.path(0);
    boolean numeric =
        first.isNumber() || (first.isTextual() && DecimalMark.isNumber(first.textValue()));
    return numeric
        ? new PointCell(
            Kind.VECTOR,
            FieldReader.EVENTS
                .withDecimal(
                    DecimalMark.shownBy(first.asText()) == DecimalMark.COMMA
                        ? DecimalMark.COMMA
                        : DecimalMark.POINT)
                .coordinates(array, "the array"),
            0)
        : null;
  }

  /** Whether an EPSG code names degrees of longitude and latitude rather than a projection. */
  public static boolean isGeographic(int srid) {
    boolean projectedAmongThem =
        srid == 4087
            || srid == 4088
            || srid == 4647
            || srid == 4839
            || (srid >= 4491 && srid <= 4554);
    return (srid >= 4001 && srid <= 4999 && !projectedAmongThem)
        || Set.of(6318, 6668, 6706, 7844, 7912, 8252, 9057, 9755).contains(srid);
  }
}
