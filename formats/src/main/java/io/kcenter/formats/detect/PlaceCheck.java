package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.read.ReadingCheck;
import io.kcenter.model.Event;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Watches points of two coordinates for degrees that are measured as a plane, for radians that are
 * taken as degrees, and for placeholders of unknown positions.
 */
final class PlaceCheck implements ReadingCheck {
  /** The nearest land is some 5 degrees from 0,0. */
  private static final double OPEN_SEA_DEGREES = 4;

  /** What ships send for a longitude that they do not know. */
  private static final double NO_LONGITUDE = 181;

  private final boolean geographic;
  private final @Nullable String planeByDefault;
  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
  private double nearestToOrigin = Double.POSITIVE_INFINITY;
  private long atOrigin;
  private long withoutLongitude;
  private long fractions;

  /**
   * The second is the point's fields, if the metric is euclidean only because nothing said
   * otherwise.
   */
  PlaceCheck(boolean geographic, @Nullable String planeByDefault) {
    this.geographic = geographic;
    this.planeByDefault = planeByDefault;
  }

  @Override
  public void see(JsonNode record, Event<double[]> event) {
    if (!(event instanceof Event.Insert<double[]> insert) || insert.point().length != 2) {
      return;
    }
    double x = insert.point()[0];
    double y = insert.point()[1];
    if (x == 0 && y == 0) {
      atOrigin++;
    } else if (geographic && x == NO_LONGITUDE) {
      withoutLongitude++;
    } else if (Double.isFinite(x + y) && !(geographic && Math.abs(y) > 90)) {
      xs.accept(x);
      ys.accept(y);
      nearestToOrigin = Math.min(nearestToOrigin, Math.max(Math.abs(x), Math.abs(y)));
      fractions += x != Math.rint(x) || y != Math.rint(y) ? 1 : 0;
    }
  }

  @Override
  public Map<String, String> notices() {
    Map<String, String> notices = new LinkedHashMap<>();
    List<String> places = new ArrayList<>();
    List<String> options = new ArrayList<>();
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    if (atOrigin > 0
        && xs.getCount() > 1
        && nearestToOrigin > (geographic ? OPEN_SEA_DEGREES : 3 * extent)) {
      places.add(Descriptions.count(atOrigin) + " at 0,0");
      options.add("--no-position 0,0");
    }
    if (withoutLongitude > 0 && xs.getCount() > 0 && xs.getMax() <= 180) {
      places.add(Descriptions.count(withoutLongitude) + " at longitude 181");
      options.add("--no-position '181,*'");
    }
    if (!places.isEmpty()) {
      notices.put(
          "--no-position",
          "points lie far from the rest, "
              + String.join(" and ", places)
              + "; if that stands for an unknown position, pass "
              + String.join(" ", options));
    }
    if (geographic
        && fractions > 2
        && xs.getMin() >= -Math.PI
        && xs.getMax() <= 2 * Math.PI
        && Math.max(-ys.getMin(), ys.getMax()) <= Math.PI / 2) {
      notices.put(
          "radians",
          "all "
              + Descriptions.count(xs.getCount())
              + " points lie in the sea around 0,0, as radians do when they are read as degrees; if they are radians, multiply them by 57.29578");
    }
    if (planeByDefault != null && looksLikeDegrees()) {
      notices.put(
          "--metric",
          "all "
              + Descriptions.count(xs.getCount())
              + " points in "
              + planeByDefault
              + " look like longitude and latitude, but are measured in a plane; for metres on the globe, pass --metric haversine");
    }
    return notices;
  }

  /**
   * Ordinary measurements lie around 0 or start there. Degrees of a region lie well away from it,
   * and those of the world fill their range.
   */
  private boolean looksLikeDegrees() {
    boolean inRange =
        fractions > 0
            && xs.getMin() >= -180
            && xs.getMax() <= 180
            && ys.getMin() >= -90
            && ys.getMax() <= 90;
    return inRange
        && (isAwayFromZero(ys, 10)
            || isAwayFromZero(xs, 20)
            || (xs.getMin() < -120 && xs.getMax() > 120));
  }

  private static boolean isAwayFromZero(DoubleSummaryStatistics range, double least) {
    return Math.max(range.getMin(), -range.getMax())
        >= Math.max(least, (range.getMax() - range.getMin()) / 2);
  }
}
