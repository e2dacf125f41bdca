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
    return items.size() <= MOST_LISTED
        ? items.toString()
        : items.subList(0, MOST_LISTED - 1).toString().replaceFirst("]$", "")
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
