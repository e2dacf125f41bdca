package io.kcenter.formats.scalar;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads times: ISO-8601 and its looser cousins, dates with month names or slashes, and epoch
 * numbers.
 *
 * @param order of day and month
 * @param unit of numbers
 * @param zone of times that name none
 * @param clockDigits of a time of day that stands beside a date as a number: 2 for HH, 4 for HHMM
 *     or 6 for HHMMSS
 */
public record Times(DateOrder order, EpochUnit unit, ZoneId zone, int clockDigits)
    implements Serializable {
  public static final Times DEFAULT = new Times(DateOrder.EITHER, EpochUnit.AUTO, ZoneOffset.UTC);

  private static final int LONGEST = 80;

  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+([.,]\\d+)?([eE][+-]?\\d{1,2})?");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20|21)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:T?(\\d\\d)(\\d\\d)(\\d\\d)([.,]\\d+)?(Z|[+-][\\d:]+)?)?");
  private static final Pattern DATE_IN_DIGITS =
      Pattern.compile(
          "(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])([01]\\d|2[0-3])([0-5]\\d)?");
  private static final Pattern MIDNIGHT =
      Pattern.compile("[T ](00?:00(:00(\\.0+)?)?Z?|12:00(:00)? AM)$");
  private static final Pattern CLOCK_NUMBER = Pattern.compile("(\\d{1,6})(?:\\.0)?");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/. ,]{1,2})(\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/. ,]{1,2}(\\d{1,4})(?:(?:T|,? (?:at )?)(.+))?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)? ?([ap]\\.?m\\.?)? ?(?:Z|(UTC|GMT)?([+-]\\d[\\d:]*)?)(?:\\[[\\w/+-]+])?"
              // Go prints the zone's name after its offset, and perhaps a reading of its monotonic
              // clock.
              + "(?:(?<=[+-]\\d{4}) [\\w+-]{1,6}(?: m=[+-][\\d.]+)?)?");

  public Times(DateOrder order, EpochUnit unit, ZoneId zone) {
    this(order, unit, zone, 4);
  }

  public Times withOrder(DateOrder settled) {
    return new Times(settled, unit, zone, clockDigits);
  }

  public Times withClockDigits(int settled) {
    return new Times(order, unit, zone, settled);
  }

  /** Returns one time from a date and a time of day that were written in two fields. */
  public String join(String date, String clock) {
    String day = MIDNIGHT.matcher(date.strip()).replaceFirst("");
    Matcher compact = COMPACT.matcher(day);
    day =
        compact.matches() && compact.group(4) == null
            ? compact.group(1) + "-" + compact.group(2) + "-" + compact.group(3)
            : day;
    Matcher number = CLOCK_NUMBER.matcher(clock.strip());
    if (!number.matches()) {
      return day + " " + clock;
    }
    // Spreadsheets drop the leading zeros.
    String digits =
        "0".repeat(Math.max(0, clockDigits - number.group(1).length()))
            + number.group(1)
            + "0".repeat(6 - clockDigits);
    return day + " " + digits.replaceFirst("(..)(..)(..)$", "$1:$2:$3");
  }

  public Times withUnit(EpochUnit settled) {
    return new Times(order, settled, zone, clockDigits);
  }

  /** Returns milliseconds since the epoch. */
  public long parse(String written) throws BadRecord {
    String text =
        DecimalMark.halfWidth(written).strip().replace('\u202f', ' ').replace('\u00a0', ' ');
    try {
      if (text.length() <= LONGEST) {
        Matcher compact =
            COMPACT.matcher(
                unit == EpochUnit.DIGITS && isDateInDigits(text)
                    ? (text + "0000").substring(0, 14)
                    : text);
        if (compact.matches()
            && (unit == EpochUnit.AUTO
                || unit == EpochUnit.DIGITS
                || !NUMBER.matcher(text).matches())) {
          return compact(compact);
        }
        if (NUMBER.matcher(text).matches()) {
          return unit.toMillis(new BigDecimal(text.replace(',', '.')));
        }
        Matcher date = date(text);
        if (date.matches()) {
          return at(day(date), date.group(5));
        }
      }
    } catch (DateTimeException | NumberFormatException e) {
      throw new BadRecord(
          Reason.BAD_TIME, "time \"" + text + "\" does not exist: " + e.getMessage());
    }
    throw new BadRecord(
        Reason.BAD_TIME, "time \"" + text + "\" is neither a date nor an epoch number");
  }

  private static Matcher date(String text) {
    return DATE.matcher(WEEKDAY.matcher(text).replaceFirst(""));
  }

  /**
   * Whether a number can be YYYYMMDDHH or YYYYMMDDHHMM. Only a whole column can tell that from an
   * epoch.
   */
  public static boolean isDateInDigits(String text) {
    return DATE_IN_DIGITS.matcher(text).matches();
  }

  /** Whether the text is a day without a time of day, or at midnight. */
  public static boolean isDay(String text) {
    if (DecimalMark.isNumber(text) && text.strip().length() != "20260301".length()) {
      return false;
    }
    String day = MIDNIGHT.matcher(text.strip()).replaceFirst("");
    Matcher date = date(day);
    return day.length() <= LONGEST
        && ((day.length() == 8 && COMPACT.matcher(day).matches())
            || (looksLikeDate(day) && date.matches() && date.group(5) == null));
  }

  /** Whether the text is written as a date, valid or not. */
  public static boolean looksLikeDate(String text) {
    return text.length() <= LONGEST && !DecimalMark.isNumber(text) && date(text.strip()).matches();
  }

  /** Returns the order that a date shows, or null if it is not written with day and month first. */
  public static @Nullable DateOrder orderShownBy(String text) {
    Matcher date = date(text.strip());
    return text.length() <= LONGEST && date.matches() ? orderShownBy(date) : null;
  }

  private static @Nullable DateOrder orderShownBy(Matcher date) {
    if (date.group(1).length() > 2 || date.group(3).length() > 2) {
      return null;
    }
    int first = Integer.parseInt(date.group(1));
    int second = Integer.parseInt(date.group(3));
    if (first > 12 != second > 12) {
      return first > 12 ? DateOrder.DMY : DateOrder.MDY;
    }
    // No country writes the month first with dots.
    return date.group(2).startsWith(".")
        ? DateOrder.DMY
        : first == second ? null : DateOrder.EITHER;
  }

  private LocalDate day(Matcher date) throws BadRecord {
    String first = date.group(1);
    String second = date.group(3);
    String third = date.group(4);
    if (first.length() == 4 && Character.isDigit(first.charAt(0))) {
      return LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(third));
    }
    boolean named = first.length() > 2 || second.length() > 2;
    DateOrder used =
        named
            ? (second.length() > 2 ? DateOrder.DMY : DateOrder.MDY)
            : order != DateOrder.EITHER ? order : orderShownBy(date);
    if (used == DateOrder.EITHER) {
      throw new BadRecord(
          Reason.BAD_TIME,
          "date \""
              + date.group()
              + "\" may have the day or the month first; say which with --date-order");
    }
    // Two-digit years follow POSIX: 69 to 99 are 1969 to 1999.
    int year =
        Integer.parseInt(third)
            + (third.length() > 2 ? 0 : Integer.parseInt(third) < 69 ? 2000 : 1900);
    return used == DateOrder.MDY
        ? LocalDate.of(year, month(first), Integer.parseInt(second))
        : LocalDate.of(year, month(second), Integer.parseInt(first));
  }

  private static int month(String text) {
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .findFirst()
        .map(Month::getValue)
        .orElseGet(() -> Integer.parseInt(text));
  }

  private long compact(Matcher parts) {
    LocalDate day =
        LocalDate.of(
            Integer.parseInt(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)));
    return at(
        day,
        parts.group(4) == null
            ? null
            : parts.group(4)
                + ":"
                + parts.group(5)
                + ":"
                + parts.group(6)
                + requireNonNullElse(parts.group(7), "")
                + requireNonNullElse(parts.group(8), ""));
  }

  private long at(LocalDate day, @Nullable String clockText) {
    if (clockText == null) {
      return day.atStartOfDay(zone).toInstant().toEpochMilli();
    }
    Matcher clock = CLOCK.matcher(clockText.strip());
    if (!clock.matches()) {
      throw new DateTimeException(
          "\"" + clockText + "\" is not a time of day with an offset such as Z or +01:00");
    }
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(5) != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (Character.toLowerCase(clock.group(5).charAt(0)) == 'p' ? 12 : 0);
    }
    int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
    int millis =
        clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00").substring(0, 3));
    boolean utc = clock.group(6) != null || clockText.contains("Z") || clockText.endsWith("z");
    ZoneId in =
        clock.group(7) != null ? ZoneOffset.of(clock.group(7)) : utc ? ZoneOffset.UTC : zone;
    boolean endOfDay = hour == 24 && clock.group(2).equals("00") && second == 0;
    // A leap second counts as the one before it.
    return day.plusDays(endOfDay ? 1 : 0)
            .atTime(
                endOfDay ? 0 : hour, Integer.parseInt(clock.group(2)), second == 60 ? 59 : second)
            .atZone(in)
            .toInstant()
            .toEpochMilli()
        + millis;
  }
}
