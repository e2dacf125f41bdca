package io.kcenter.core.internal.space;

import io.kcenter.core.Metric;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * The metric {@code drive}, as far as other modules need to know it: seconds between longitudes and
 * latitudes. The optional module {@code roads} supplies it.
 */
public interface RoadMetric extends Metric<double[]> {
  String NAME = "drive";

  /** How far from a road a point may be, unless the user says otherwise. */
  double USUAL_MOST_METRES = 500;

  /** Found as a service, where the module is on the class path. */
  interface Provider {
    /**
     * Throws {@link IllegalArgumentException} for an extract that cannot be used.
     *
     * @param progress told of the steps of an import, if it takes one
     */
    RoadMetric open(Path extract, double mostMetres, Consumer<String> progress);
  }

  /**
   * A point with what its distances are computed from. Making one costs as much as a hundred
   * distances.
   */
  interface Place {
    double[] point();

    /** The other must be of the same metric. */
    double secondsTo(Place other);

    long heapBytes();
  }

  /**
   * A stretch between two junctions, for drawing.
   *
   * @param line longitudes and latitudes in turn
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Road(double[] line, Place middle) {}

  /** Throws {@link InvalidPointException} for a point that is too far from every road. */
  Place place(double[] point);

  /**
   * Returns a number, never 0, that is another whenever the distances or the points accepted are.
   */
  long edition();

  /**
   * Returns all roads if there are at most so many, and otherwise the fastest ones around some
   * points.
   */
  List<Road> roads(List<double[]> around, int most);

  @Override
  default String name() {
    return NAME;
  }

  @Override
  default void check(double[] point) {
    place(point);
  }

  @Override
  default double distance(double[] a, double[] b) {
    return place(a).secondsTo(place(b));
  }

  /** Returns the edition of any metric: 0 for one whose distances never change. */
  static long editionOf(Metric<?> metric) {
    return metric instanceof RoadMetric roads ? roads.edition() : 0;
  }

  /** Whether a metric's points are longitudes and latitudes. */
  static boolean isOnEarth(Metric<?> metric) {
    return metric instanceof RoadMetric || VectorMetric.HAVERSINE.equals(metric);
  }
}
