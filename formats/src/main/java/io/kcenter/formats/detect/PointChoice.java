package io.kcenter.formats.detect;

import io.kcenter.formats.parse.FieldPath;
import java.util.List;

/**
 * The fields that make an input's points, and what is known of them.
 *
 * @param fields in order; none if nothing fits
 * @param evidence what they were chosen for
 * @param geographic whether they are degrees of longitude and latitude
 * @param order of the axes, where one field holds both
 * @param srid the EPSG code that the input declares, or 0
 * @param remark what the user should know of the choice, or nothing
 */
record PointChoice(
    List<FieldPath> fields,
    Evidence evidence,
    boolean geographic,
    AxisOrder order,
    int srid,
    String remark) {
  /** What shows fields to be a point. */
  enum Evidence {
    /** The user has named them, or the format fixes them. */
    GIVEN,
    COORDINATES,
    GEOMETRY,
    VECTOR,
    /** Nothing but that they are numbers. */
    NUMBERS,
    NONE
  }

  /** Which of a pair's axes comes first. */
  enum AxisOrder {
    /** There was nothing to choose: the format or the fields' names fix it. */
    FIXED,
    LONGITUDE_FIRST,
    LATITUDE_FIRST
  }

  static final PointChoice NONE = of(List.of(), Evidence.NONE);

  static PointChoice of(List<FieldPath> fields, Evidence evidence) {
    return new PointChoice(fields, evidence, false, AxisOrder.FIXED, 0, "");
  }

  PointChoice withRemark(String text) {
    return new PointChoice(fields, evidence, geographic, order, srid, text);
  }

  boolean latitudeFirst() {
    return order == AxisOrder.LATITUDE_FIRST;
  }

  /**
   * Whether the order of a pair's axes was read from its name or its values, rather than its
   * format.
   */
  boolean choseAxisOrder() {
    return order != AxisOrder.FIXED;
  }

  boolean isStrong() {
    return evidence != Evidence.NUMBERS && evidence != Evidence.NONE;
  }
}
