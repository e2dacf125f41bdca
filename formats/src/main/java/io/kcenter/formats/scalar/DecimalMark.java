package io.kcenter.formats.scalar;

import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers written as text. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** Not known: a number is read only if it can mean one thing. */
  EITHER;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[, '\u2019\u00a0\u202f]\\d{3})++(?:\\.\\d*+)?");
  private static final Pattern COMPASS = Pattern.compile("([\\d.,]++) ?\u00b0? ?([NSEW])");
  private static final Pattern SEPARATOR = Pattern.compile("[^\\d.+-]");

  /** Returns the number, which may be infinite. */
  public double parse(String text, String what) throws BadRecord {
    double point = this == COMMA ? Double.NaN : withPoint(text);
    double comma = this == POINT ? Double.NaN : withComma(text);
    if (!Double.isNaN(point) && !Double.isNaN(comma) && point != comma) {
      throw new BadRecord(
          Reason.BAD_NUMBER,
          what + " \"" + text + "\" is " + point + " or " + comma + "; say which with --decimal");
    }
    if (Double.isNaN(point) && Double.isNaN(comma)) {
      boolean special = text.strip().matches("(?i)[+-]?(nan|inf|infinity)");
      throw new BadRecord(
          special ? Reason.NOT_FINITE : Reason.BAD_NUMBER,
          what
              + " \""
              + text
              + "\" is not a "
              + (special
                  ? "finite number"
                  : isNumber(text)
                      ? "number with this input's decimal mark (--decimal)"
                      : "number"));
    }
    return Double.isNaN(point) ? comma : point;
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(withPoint(text)) || !Double.isNaN(withComma(text));
  }

  /** Returns a number that is written with either mark, for a look at its size. */
  public static double smallestReading(String text) {
    double point = withPoint(text);
    double comma = withComma(text);
    return Double.isNaN(point) || Math.abs(comma) < Math.abs(point) ? comma : point;
  }

  /** Returns the one mark under which the text is a number, or {@link #EITHER}. */
  public static DecimalMark shownBy(String text) {
    boolean point = !Double.isNaN(withPoint(text));
    boolean comma = !Double.isNaN(withComma(text));
    return point == comma ? EITHER : point ? POINT : COMMA;
  }

  /** Whether the text is one number with a decimal point and another with a decimal comma. */
  public static boolean isAmbiguous(String text) {
    return Math.abs(withPoint(text) - withComma(text)) > 0;
  }

  private static double withComma(String text) {
    return withPoint(text.replace('.', '\0').replace(',', '.').replace('\0', ','));
  }

  /** Java's own parser would also take "1d" and "0x1p3". */
  private static double withPoint(String written) {
    String text = written.strip().replace('\u2212', '-');
    if (PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    if (GROUPED.matcher(text).matches()) {
      return Double.parseDouble(SEPARATOR.matcher(text).replaceAll(""));
    }
    Matcher compass = COMPASS.matcher(text);
    if (compass.matches()) {
      return withPoint(compass.group(1)) * ("SW".contains(compass.group(2)) ? -1 : 1);
    }
    String degrees = text.endsWith("\u00b0") ? text.substring(0, text.length() - 1) : "";
    return PLAIN.matcher(degrees).matches() ? Double.parseDouble(degrees) : Double.NaN;
  }
}
