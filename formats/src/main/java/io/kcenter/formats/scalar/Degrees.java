package io.kcenter.formats.scalar;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads an angle as maps and people write it: with a hemisphere's letter, a degree sign, or minutes
 * and seconds.
 */
public final class Degrees {
  private static final String NUMBER = "(\\d{1,3}+(?:\\.\\d*+)?+)";
  private static final String MINUTES = "['\u2032\u2019\u00b4\u5206]";

  private static final Pattern MARKED =
      Pattern.compile(
          "([NSEW+-]?) ?"
              + NUMBER
              + " ?[\u00b0\u00ba\u02da\u5ea6] ?(?:"
              + NUMBER
              + " ?"
              + MINUTES
              + "? ?(?:"
              + NUMBER
              + " ?(?:[\"\u2033\u201d\u79d2]|"
              + MINUTES
              + "{2})?)?)? ?([NSEW]?)");

  /** Without a degree sign, only the letter tells this from a time of day or a list. */
  private static final Pattern LETTERED =
      Pattern.compile(
          "([NSEW]?) ?" + NUMBER + "(?:[ :-]" + NUMBER + "(?:[ :-]" + NUMBER + ")?)? ?([NSEW]?)");

  /** N12 and E1.5 are more likely names. */
  private static final Pattern NAME = Pattern.compile("[NSEW] ?\\d++(\\.\\d{0,2})?");

  private Degrees() {}

  /** Takes text with a decimal point, and returns NaN if it is no angle. */
  static double parse(String text) {
    Matcher parts = MARKED.matcher(text);
    if (!parts.matches()) {
      parts = LETTERED.matcher(text);
      if (!parts.matches()
          || (parts.group(1) + parts.group(5)).isEmpty()
          || NAME.matcher(text).matches()) {
        return Double.NaN;
      }
    }
    String side = parts.group(1) + parts.group(5);
    double minutes = parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3));
    double seconds = parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4));
    boolean hasInnerFraction =
        (parts.group(3) != null && parts.group(2).contains("."))
            || (parts.group(4) != null && parts.group(3).contains("."));
    if (side.length() > 1 || minutes >= 60 || seconds > 60 || hasInnerFraction) {
      return Double.NaN;
    }
    return (side.matches("[SW-]") ? -1 : 1)
        * (Double.parseDouble(parts.group(2)) + minutes / 60 + seconds / 3600);
  }

  public static boolean isLatitude(String text) {
    return hasLetter(text, "NS");
  }

  public static boolean isLongitude(String text) {
    return hasLetter(text, "EW");
  }

  /** Without a fraction, a sign or minutes, 3E and 12N may be doors or seats. */
  private static boolean hasLetter(String written, String letters) {
    String text = DecimalMark.halfWidth(written).strip();
    return text.length() > 2
        && (letters.indexOf(text.charAt(0)) >= 0
            || letters.indexOf(text.charAt(text.length() - 1)) >= 0)
        && !text.matches("\\d+ ?[NSEW]")
        && DecimalMark.isNumber(text);
  }
}
