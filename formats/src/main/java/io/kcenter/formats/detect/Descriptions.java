package io.kcenter.formats.detect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers and lists, as short as a line for people needs them. */
final class Descriptions {
  private static final int MOST_LISTED = 12;

  private Descriptions() {}

  static String of(List<?> items) {
    return of(items, MOST_LISTED);
  }

  /** For a list that the user has to choose from. */
  static String ofMany(List<?> items) {
    return of(items, 5 * MOST_LISTED);
  }

  private static String of(List<?> items, int most) {
    return items.size() <= most
        ? items.toString()
        : items.subList(0, most - 1).toString().replaceFirst("]$", "")
            + ", ... "
            + items.get(items.size() - 1)
            + "] ("
            + count(items.size())
            + " in all)";
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  static String number(double value) {
    return Double.isFinite(value) && Math.abs(value) < 1e15
        ? new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
