package io.kcenter.cli.text;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.RoadMetric;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a metric's distances for people, rounded so that what is said of them stays true. */
public record DistanceText(String metric) {
  private static final int DIGITS = 4;

  public String atMost(double distance) {
    return text(distance, RoundingMode.CEILING);
  }

  /** Writes a radius. Rounding up must not take it past one that was asked for. */
  public String radius(double radius, @Nullable Double asked) {
    return asked != null && radius > 0.999 * asked ? exactly(asked) : atMost(radius);
  }

  public String atLeast(double distance) {
    return text(distance, RoundingMode.FLOOR);
  }

  /** Writes a distance that the user gave, whole. */
  public String exactly(double distance) {
    return text(BigDecimal.valueOf(distance));
  }

  private String text(double distance, RoundingMode rounding) {
    if (metric.equals(RoadMetric.NAME)) {
      return time(BigDecimal.valueOf(distance).setScale(distance < 10 ? 1 : 0, rounding));
    }
    return text(BigDecimal.valueOf(distance).round(new MathContext(DIGITS, rounding)));
  }

  private static String time(BigDecimal seconds) {
    BigDecimal[] hours = seconds.divideAndRemainder(BigDecimal.valueOf(3600));
    BigDecimal[] minutes = hours[1].divideAndRemainder(BigDecimal.valueOf(60));
    String text =
        Stream.of(number(hours[0]) + " h", number(minutes[0]) + " min", number(minutes[1]) + " s")
            .filter(part -> !part.startsWith("0 "))
            .collect(Collectors.joining(" "));
    return text.isEmpty() ? "0 s" : text;
  }

  private String text(BigDecimal distance) {
    if (metric.equals(RoadMetric.NAME)) {
      return time(distance);
    }
    if (metric.equals(Metrics.haversine().name())) {
      return distance.doubleValue() < 1000
          ? number(distance) + " m"
          : number(distance.movePointLeft(3)) + " km";
    }
    return number(distance) + (metric.equals(Metrics.angular().name()) ? " radians" : "");
  }

  /** Says how close a radius is to a positive bound, rounding against it. */
  public static String closeness(double radius, double bound) {
    if (radius <= bound) {
      return "the best";
    }
    BigDecimal ratio =
        BigDecimal.valueOf(radius).divide(BigDecimal.valueOf(bound), 3, RoundingMode.CEILING);
    return ratio.doubleValue() < 1.5
        ? "within " + number(ratio.subtract(BigDecimal.ONE).movePointRight(2)) + "% of the best"
        : "at most " + number(ratio.setScale(2, RoundingMode.CEILING)) + " times the best";
  }

  static String number(BigDecimal value) {
    BigDecimal plain = value.stripTrailingZeros();
    int magnitude = plain.precision() - plain.scale();
    return Math.abs(magnitude) > 9
        ? plain.toString()
        : String.format(Locale.ROOT, "%,." + Math.max(0, plain.scale()) + "f", plain);
  }
}
