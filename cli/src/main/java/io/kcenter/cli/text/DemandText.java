package io.kcenter.cli.text;

import io.kcenter.job.console.Notices;
import io.kcenter.model.internal.Texts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes demand for people. Shares are rounded so that what is said of them stays true.
 *
 * @param field the one that holds the demand, or null if every point counts 1
 */
public record DemandText(@Nullable String field) {
  private static final Pattern PEOPLE =
      Pattern.compile(
          "(?i)(.*[^a-z])?(pop|population|people|persons|inhabitants|residents)([ _]?\\d+)?");
  private static final int DIGITS = 4;

  /** Returns the heading of a column of demand. */
  public String heading() {
    return field == null ? "" : field;
  }

  /** Names all of the demand, such as "1.6 million people". */
  public String whole(double total) {
    if (field != null && !PEOPLE.matcher(field).matches()) {
      return "a total "
          + (field.matches("\\p{L}.*") ? Texts.printable(field) : "demand")
          + " of "
          + amount(total);
    }
    boolean isMany = total >= 1e6 && total < 1e12;
    String number =
        !isMany
            ? amount(total)
            : DistanceText.number(
                    BigDecimal.valueOf(total / (total < 1e9 ? 1e6 : 1e9))
                        .setScale(1, RoundingMode.HALF_UP))
                + (total < 1e9 ? " million" : " billion");
    return number + (field == null ? " points" : " people");
  }

  public static String amount(double demand) {
    BigDecimal exact = BigDecimal.valueOf(demand);
    return demand >= 1e4 && demand < 1e15
        ? Notices.count(Math.round(demand))
        : DistanceText.number(exact.round(new MathContext(6)));
  }

  public static String atLeast(double part, double total) {
    return share(part, total, RoundingMode.FLOOR);
  }

  public static String atMost(double part, double total) {
    return share(part, total, RoundingMode.CEILING);
  }

  /** Writes a share that the user gave, whole. */
  public static String exactly(double share) {
    return DistanceText.number(BigDecimal.valueOf(share).movePointRight(2)) + "%";
  }

  private static String share(double part, double total, RoundingMode rounding) {
    // The sums' last bits would otherwise turn 90% into 89.99%.
    MathContext sums = new MathContext(14);
    return total == 0
        ? "100%"
        : exactly(
            BigDecimal.valueOf(part)
                .divide(BigDecimal.valueOf(total), sums)
                .round(new MathContext(DIGITS, rounding))
                .doubleValue());
  }
}
