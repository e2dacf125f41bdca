package io.kcenter.core.internal.space;

/** Converts between chords of the unit sphere and a metric's arcs, allowing for rounding. */
final class Chords extends Unit {
  /** More than the rounding error of a unit vector's coordinates. */
  private static final double COORDINATE_ERROR = 4e-15;

  private final double diameter;

  /** More than the relative error of a sum over all coordinates. */
  private final double sumError;

  Chords(VectorMetric metric, int width) {
    diameter = metric == VectorMetric.HAVERSINE ? 2 * VectorMetric.EARTH_RADIUS_METRES : 2;
    sumError = width * 0x1p-52;
  }

  @Override
  public double upper(double chord) {
    return chord == 0 ? 0 : arc(chord + error(chord));
  }

  @Override
  public double lower(double chord) {
    return arc(Math.max(0, chord - error(chord)));
  }

  @Override
  public double innerBelow(double arc) {
    double chord = chord(arc);
    return Math.max(0, chord - 2 * error(chord));
  }

  @Override
  public double innerAbove(double arc) {
    double chord = chord(arc);
    return chord + 2 * error(chord);
  }

  @Override
  public double tie(double chord) {
    return chord + 3 * error(chord);
  }

  private double error(double chord) {
    return COORDINATE_ERROR + (1 + chord) * sumError;
  }

  private double arc(double chord) {
    return diameter * StrictMath.asin(Math.min(1, chord / 2));
  }

  private double chord(double arc) {
    return 2 * StrictMath.sin(Math.min(Math.PI / 2, arc / diameter));
  }
}
