package io.kcenter.job.options;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.job.console.Failure;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a distance, such as the radius of {@code --within}. */
final class Lengths {
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*?[\\d.]) ?(m|km|mi|s|min|h)", Pattern.CASE_INSENSITIVE);

  /**
   * The units of a metric.
   *
   * @param plain what a number without one is
   */
  private record Units(String metric, String plain, String all, Map<String, String> sizes) {}

  private static final List<Units> UNITS =
      List.of(
          new Units(
              Metrics.haversine().name(),
              "metres; it also takes km and mi",
              "m, km or mi",
              Map.of("m", "1", "km", "1000", "mi", "1609.344")),
          new Units(
              RoadMetric.NAME,
              "seconds; it also takes min and h",
              "s, min or h",
              Map.of("s", "1", "min", "60", "h", "3600")));

  private Lengths() {}

  /** Returns the name of the metric whose unit a length has, if it has one. */
  static Optional<String> metricOf(String text) {
    Matcher parts = WITH_UNIT.matcher(text.strip());
    return UNITS.stream()
        .filter(
            units ->
                parts.matches()
                    && units.sizes().containsKey(parts.group(2).toLowerCase(Locale.ROOT)))
        .map(Units::metric)
        .findFirst();
  }

  /** Returns the length in the unit of the metric with a name. */
  static double parse(String option, String text, String metric, Consumer<String> notices) {
    Units units =
        UNITS.stream().filter(known -> known.metric().equals(metric)).findFirst().orElse(null);
    String meant = metricOf(text).orElse(metric);
    if (!meant.equals(metric)) {
      String other = meant.equals(RoadMetric.NAME) ? "--roads" : "--metric haversine";
      throw Failure.usage(
          option
              + " "
              + text
              + " has a unit, but under metric "
              + metric
              + " a distance is in "
              + (units == null
                  ? "the unit of the coordinates; give a plain number, or " + other
                  : units.all() + (meant.equals(RoadMetric.NAME) ? "; a time needs --roads" : "")));
    }
    Matcher parts = WITH_UNIT.matcher(text.strip());
    try {
      if (units != null && parts.matches()) {
        return new BigDecimal(parts.group(1))
            .multiply(
                new BigDecimal(
                    requireNonNull(units.sizes().get(parts.group(2).toLowerCase(Locale.ROOT)))))
            .doubleValue();
      }
      double number = new BigDecimal(text.strip()).doubleValue();
      if (units != null) {
        notices.accept(option + " " + text + " is taken as " + units.plain());
      }
      return number;
    } catch (NumberFormatException | ArithmeticException e) {
      throw Failure.usage(
          option
              + " must be a number, "
              + (metric.equals(RoadMetric.NAME)
                  ? "with s, min or h"
                  : "under haversine with m, km or mi")
              + ", not \""
              + text
              + "\"");
    }
  }
}
