package io.kcenter.job.options;

import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.job.console.Failure;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the radius of {@code --within} or {@code --reach}. */
final class Lengths {
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*?[\\d.]) ?(m|km|mi)", Pattern.CASE_INSENSITIVE);

  private static final Map<String, BigDecimal> METRES =
      Map.of("m", BigDecimal.ONE, "km", new BigDecimal(1000), "mi", new BigDecimal("1609.344"));

  private Lengths() {}

  static boolean hasUnit(String text) {
    return WITH_UNIT.matcher(text.strip()).matches();
  }

  /** Returns the length in the metric's unit. */
  static double parse(
      String option, String text, Metric<double[]> metric, Consumer<String> notices) {
    Matcher parts = WITH_UNIT.matcher(text.strip());
    boolean hasUnit = parts.matches();
    boolean isOnEarth = metric.equals(Metrics.haversine());
    if (hasUnit && !isOnEarth) {
      throw Failure.usage(
          option
              + " "
              + text
              + " has a unit, but under metric "
              + metric.name()
              + " a distance is in the unit of the coordinates; give a plain number, or --metric haversine");
    }
    try {
      BigDecimal number = new BigDecimal(hasUnit ? parts.group(1) : text.strip());
      if (hasUnit) {
        return number.multiply(METRES.get(parts.group(2).toLowerCase(Locale.ROOT))).doubleValue();
      }
      if (isOnEarth) {
        notices.accept(option + " " + text + " is taken as metres; it also takes km and mi");
      }
      return number.doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      throw Failure.usage(
          option + " must be a number, under haversine with m, km or mi, not \"" + text + "\"");
    }
  }
}
