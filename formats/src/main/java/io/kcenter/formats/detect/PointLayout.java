package io.kcenter.formats.detect;

import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import java.util.List;
import java.util.Locale;

/**
 * How an input writes its points, for another file to line up with.
 *
 * @param fields in the order that the metric takes them; empty if unknown
 * @param isTurned whether their names do not tell the axes, and the latitude is read from the first
 * @param writesLatitudeFirst whether the latitude stands before the longitude, by name or not
 */
public record PointLayout(List<FieldPath> fields, boolean isTurned, boolean writesLatitudeFirst) {
  public static final PointLayout UNKNOWN = new PointLayout(List.of(), false, false);

  public static PointLayout of(FieldReader topic) {
    return new PointLayout(
        topic.fields().point(), topic.rules().latitudeFirst(), topic.rules().latitudeFirst());
  }

  /** Whether the fields' names say which is the longitude. */
  public boolean namesItsAxes() {
    return Axis.longitudeAndLatitude(fields).isPresent();
  }

  /** Whether a point that is not under haversine has the latitude as its first coordinate. */
  boolean keepsLatitudeFirst() {
    return !Axis.longitudeAndLatitude(fields).orElse(fields).equals(fields);
  }

  /** Returns the names in lower case, which is how two files are compared. */
  List<String> names() {
    return fields.stream().map(field -> field.name().toLowerCase(Locale.ROOT)).toList();
  }
}
