package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.read.ReadingCheck;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Watches for one point that lies far from all others, as a mistyped one does. It keeps only the
 * two extremes at each end of each axis.
 */
final class StrayCheck implements ReadingCheck {
  private static final int MOST_COORDINATES = 16;
  private static final int FEWEST_POINTS = 8;

  /** How many times the extent of the others it has to be away from them. */
  private static final int FAR = 10;

  private final boolean geographic;
  private Event.@Nullable Insert<double[]> first;
  private boolean isOneSet = true;
  private long count;

  /**
   * For each axis and then for its opposite: the greatest value, the next, and the point that has
   * the greatest.
   */
  private double[] greatest = {};

  private double[] next = {};
  private final List<Event.Insert<double[]>> holders = new ArrayList<>();

  StrayCheck(boolean geographic) {
    this.geographic = geographic;
  }

  @Override
  public void see(JsonNode record, Event<double[]> event) {
    if (!(event instanceof Event.Insert<double[]> insert)) {
      // The stray one may have gone again.
      isOneSet &= event instanceof Event.Query;
      return;
    }
    double[] point = insert.point();
    if (!isOneSet || point.length > MOST_COORDINATES || isRejectedOrAPlaceholder(point)) {
      return;
    }
    if (first == null) {
      first = insert;
      greatest =
          DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(2L * point.length).toArray();
      next = greatest.clone();
      holders.addAll(Collections.nCopies(greatest.length, insert));
    }
    isOneSet = insert.key().equals(first.key()) && 2 * point.length == greatest.length;
    count++;
    for (int end = 0; isOneSet && end < greatest.length; end++) {
      // Longitudes count from the first point's, so that 179 and -179 are neighbours.
      double value =
          (geographic && end < 2 ? withinHalfATurn(point[0] - first.point()[0]) : point[end / 2])
              * (end % 2 == 0 ? 1 : -1);
      next[end] = Math.max(next[end], Math.min(value, greatest[end]));
      if (value > greatest[end]) {
        greatest[end] = value;
        holders.set(end, insert);
      }
    }
  }

  /** {@link Math#IEEEremainder} is too slow for every row. */
  private static double withinHalfATurn(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  /** {@link PlaceCheck} speaks of the placeholders. */
  private boolean isRejectedOrAPlaceholder(double[] point) {
    double sum = 0;
    for (double coordinate : point) {
      sum += Math.abs(coordinate);
    }
    return !Double.isFinite(sum)
        || (point.length == 2 && sum == 0)
        || (geographic
            && (point.length != 2
                || Math.abs(point[1]) > 90
                || point[0] == 181
                || Math.abs(point[0]) > 360));
  }

  @Override
  public Map<String, String> notices() {
    double extent =
        IntStream.range(0, next.length / 2)
            .mapToDouble(axis -> next[2 * axis] + next[2 * axis + 1])
            .max()
            .orElse(0);
    for (int end = 0;
        isOneSet && count >= FEWEST_POINTS && extent > 0 && end < next.length;
        end++) {
      if (greatest[end] - next[end] > FAR * extent) {
        Event.Insert<double[]> stray = holders.get(end);
        return Map.of(
            "--outliers",
            "the point "
                + Arrays.toString(stray.point())
                + (stray.origin().equals(Origin.UNKNOWN) ? "" : " at " + stray.origin())
                + " lies far from the rest, and takes a center of its own; if it is a mistake, correct it or pass --outliers 1");
      }
    }
    return Map.of();
  }
}
