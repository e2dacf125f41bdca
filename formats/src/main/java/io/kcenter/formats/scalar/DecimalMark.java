package io.kcenter.formats.scalar;

import com.fasterxml.jackson.core.io.NumberInput;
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

  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[, '\u2019\u00a0\u202f]\\d{3})++(?:\\.\\d*+)?");
  private static final Pattern LETTERED = Pattern.compile("([\\d.,]++) ?([NSEW])");
  private static final Pattern SEPARATOR = Pattern.compile("[^\\d.+-]");

  /** Returns the number, which may be infinite. */
  public double parse(String text, String what) throws BadRecord {
    if (this == POINT && isPlain(text)) {
      return NumberInput.parseDouble(text, true);
    }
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
    return isPlain(text) || !Double.isNaN(withPoint(text)) || !Double.isNaN(withComma(text));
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

  /**
   * Whether text is digits with perhaps a sign, a decimal point and an exponent. Nearly every cell
   * is, so this takes no pattern.
   */
  private static boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int whole = afterDigits(text, start);
    int end =
        whole < text.length() && text.charAt(whole) == '.' ? afterDigits(text, whole + 1) : whole;
    if (whole == start && end <= whole + 1) {
      return false;
    }
    if (end == text.length()) {
      return true;
    }
    int exponent = afterSign(text, end + 1);
    return (text.charAt(end) == 'e' || text.charAt(end) == 'E')
        && exponent < text.length()
        && afterDigits(text, exponent) == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static double withComma(String text) {
    // Only a point before exactly three digits can part thousands.
    int point = text.lastIndexOf('.');
    if (isPlain(text) && point >= 0 && text.length() - point != 4) {
      return Double.NaN;
    }
    return withPoint(halfWidth(text).replace('.', '\0').replace(',', '.').replace('\0', ','));
  }

  /** Java's own parser would also take "1d" and "0x1p3". */
  private static double withPoint(String written) {
    String text = halfWidth(written).strip();
    if (isPlain(text)) {
      return NumberInput.parseDouble(text, true);
    }
    if (text.isEmpty()
        || (Character.isLetter(text.charAt(0)) && "NSEW".indexOf(text.charAt(0)) < 0)) {
      return Double.NaN;
    }
    if (GROUPED.matcher(text).matches()) {
      return Double.parseDouble(SEPARATOR.matcher(text).replaceAll(""));
    }
    Matcher lettered = LETTERED.matcher(text);
    // Eastings are written with a letter too, and have more digits than an angle.
    return lettered.matches()
        ? withPoint(lettered.group(1)) * ("SW".contains(lettered.group(2)) ? -1 : 1)
        : Degrees.parse(text);
  }

  /**
   * Returns text with the full-width forms of East Asian input methods, and the minus sign, as
   * ASCII.
   */
  static String halfWidth(String text) {
    char[] plain = null;
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (unit == '\u2212' || (unit >= '\uff01' && unit <= '\uff5e')) {
        plain = plain == null ? text.toCharArray() : plain;
        plain[i] = unit == '\u2212' ? '-' : (char) (unit - '\uff01' + '!');
      }
    }
    return plain == null ? text : new String(plain);
  }
}
