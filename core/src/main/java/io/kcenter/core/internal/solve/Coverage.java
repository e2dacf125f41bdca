package io.kcenter.core.internal.solve;

import io.kcenter.core.internal.query.Arguments;
import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * How much the centers have to cover.
 *
 * @param outliers how many points may be left out
 * @param share the part of the demand that is enough, or null if demand is not looked at
 */
public record Coverage(int outliers, @Nullable Double share) implements Serializable {
  public static final Coverage ALL = allBut(0);

  public static Coverage allBut(int outliers) {
    return new Coverage(outliers, null);
  }

  public static Coverage of(double share) {
    return new Coverage(0, share);
  }

  public boolean isAll() {
    return outliers == 0 && share == null;
  }

  /** Throws {@link IllegalArgumentException} for a value that is wrong whatever else is asked. */
  public void checkRanges() {
    Arguments.checkNotNegative("outliers", outliers);
    if (share != null && !(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "cover must be above 0 and at most 1, such as 0.95 for 95%, not " + share);
    }
  }

  /**
   * The share counts as the decimal that was written: 0.9 of ten points is nine, though the double
   * is a little more. Demands are such decimals too, so their sums get their last bits as slack.
   */
  double mostMissed(double total) {
    return share == null
        ? outliers
        : (share < 1 ? 2 * Math.ulp(total) : 0)
            + new BigDecimal(total)
                .multiply(BigDecimal.ONE.subtract(BigDecimal.valueOf(share)))
                .doubleValue();
  }
}
