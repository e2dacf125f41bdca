package io.kcenter.formats.scalar;

import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.model.internal.TimeLimits;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** What a time written as a number counts. */
public enum EpochUnit {
  /** Seconds below 1e10, which reach the year 2286; then milli-, micro- and nanoseconds by size. */
  AUTO,
  S,
  MS,
  US,
  NS,
  /** Days since 1899-12-30, as spreadsheets count. */
  EXCEL,
  /** No count, but a date and an hour, as in 2024050110 or 202405011030. */
  DIGITS;

  private static final long EXCEL_DAYS_TO_EPOCH = 25_569;

  long toMillis(BigDecimal count) throws BadRecord {
    double size = Math.abs(count.doubleValue());
    if (size > 1e19 || count.scale() > 30) {
      throw new BadRecord(Reason.BAD_TIME, "time " + count + " is out of range");
    }
    BigDecimal millis =
        switch (this != AUTO ? this : size < 1e10 ? S : size < 1e14 ? MS : size < 1e17 ? US : NS) {
          case S -> count.movePointRight(3);
          case US -> count.movePointLeft(3);
          case NS -> count.movePointLeft(6);
          case EXCEL ->
              count
                  .subtract(BigDecimal.valueOf(EXCEL_DAYS_TO_EPOCH))
                  .multiply(BigDecimal.valueOf(86_400_000))
                  .setScale(0, RoundingMode.HALF_UP);
          case DIGITS ->
              throw new BadRecord(
                  Reason.BAD_TIME,
                  "time "
                      + count
                      + " is not YYYYMMDDHH or YYYYMMDDHHMM; if it is an epoch, pass --epoch-unit");
          default -> count;
        };
    if (Math.abs(millis.doubleValue()) > TimeLimits.LONGEST_MILLIS) {
      throw new BadRecord(Reason.BAD_TIME, "time " + count + " is out of range");
    }
    return millis.setScale(0, RoundingMode.FLOOR).longValue();
  }
}
