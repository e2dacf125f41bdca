package io.kcenter.formats.parse;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.VectorMetric;
import io.kcenter.formats.BadRecord;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a record's coordinates become its point.
 *
 * @param latitudeFirst whether a point of two coordinates has to be turned round
 * @param srid the EPSG code of the input's geometries, or 0 if they declare none
 * @param takesGeometry false if the metric was chosen before any record could show that they are
 *     geographic
 * @param noPositions points that stand for "unknown"; NaN in them matches any coordinate
 * @param metric its name, if it is known: under tanimoto true and false are coordinates, and under
 *     haversine Web Mercator becomes degrees
 */
public record PointRules(
    boolean latitudeFirst,
    int srid,
    boolean takesGeometry,
    List<double[]> noPositions,
    @Nullable String metric)
    implements Serializable {
  public static final PointRules PLAIN = new PointRules(false, 0, true, List.of(), null);

  public boolean isFingerprint() {
    return VectorMetric.TANIMOTO.name().equalsIgnoreCase(metric);
  }

  double[] coordinatesOf(PointCell cell, FieldPath field) throws BadRecord {
    if (cell.kind() != PointCell.Kind.VECTOR && !takesGeometry) {
      throw new BadRecord(
          Reason.BAD_FIELD,
          field
              + " may hold longitude and latitude, but the topic had no record to choose the metric by when the job started; pass --metric");
    }
    if (cell.coordinates().length == 0) {
      throw new BadRecord(
          Reason.MISSING_POINT,
          "the geometry in " + field + " is empty, or a collection with no one place");
    }
    if (cell.srid() != 0
        && srid != 0
        && cell.srid() != srid
        && !(PointCell.isGeographic(srid) && PointCell.isGeographic(cell.srid()))) {
      throw new BadRecord(
          Reason.BAD_FIELD,
          "the geometry in "
              + field
              + " has the SRID "
              + cell.srid()
              + ", but the input's first records have "
              + srid);
    }
    return cell.coordinates();
  }

  double[] finish(double[] read) throws BadRecord {
    double[] point = latitudeFirst && read.length == 2 ? new double[] {read[1], read[0]} : read;
    for (double[] unknown : noPositions) {
      if (unknown.length == point.length
          && IntStream.range(0, point.length)
              .allMatch(i -> Double.isNaN(unknown[i]) || unknown[i] == point[i])) {
        throw new BadRecord(
            Reason.MISSING_POINT,
            "the point "
                + Arrays.toString(point)
                + " stands for an unknown position (--no-position)");
      }
    }
    return CoordinateSystems.isWebMercator(srid)
            && point.length == 2
            && VectorMetric.HAVERSINE.name().equalsIgnoreCase(metric)
        ? CoordinateSystems.fromWebMercator(point)
        : point;
  }
}
