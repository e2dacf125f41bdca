package io.kcenter.formats.parse;

import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Degrees;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a list of numbers out of a string, as JSON, Python, numpy, PyTorch or PostgreSQL print one,
 * and a pair such as "(52.5, 13.4)".
 */
final class VectorText {
  private static final Pattern CALL =
      Pattern.compile("(?s)(?:np\\.)?(?:array|tensor)\\((\\[.*]),?[^\\]]*\\)");
  private static final Pattern TYPED_NUMBER =
      Pattern.compile("np\\.[a-z]++\\d++\\(([^)]{1,40})\\)");
  private static final Pattern SEPARATOR = Pattern.compile("\\s*+[,;]\\s*+|\\s++");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  /** Open-data portals write a place as its address, and the pair on a line of its own. */
  private static final Pattern PAIR_BELOW_ADDRESS =
      Pattern.compile("\\n\\(-?\\d{1,3}\\.\\d++, -?\\d{1,3}\\.\\d++\\)$");

  /**
   * Fewer whole numbers than this, without brackets, may be a telephone number or a list of codes.
   */
  private static final int FEWEST_BARE_INTEGERS = 16;

  private static final Pattern LETTERED_PAIR =
      Pattern.compile(
          "\\(?(?:(\\d[^NSEW]*+[NSEW])[,;/ ]*+(\\d[^NSEW]*+[NSEW])|([NSEW][^NSEW]*?)[,;/ ]++([NSEW][^NSEW)]*+))\\)?");
  private static final int LONGEST_PAIR = 80;

  private VectorText() {}

  /** Returns null for a text that is no such list. */
  static @Nullable PointCell read(String written) throws BadRecord {
    // Every list has a separator or a bracket, and most cells have neither.
    if (written.chars().allMatch(unit -> Character.isLetterOrDigit(unit) || unit == '_')) {
      return null;
    }
    PointCell lettered = letteredPair(written.strip());
    if (lettered != null) {
      return lettered;
    }
    String text = written.strip().replace("°", "");
    Matcher call = CALL.matcher(text);
    Matcher pair = PAIR_BELOW_ADDRESS.matcher(text);
    text =
        call.matches()
            ? call.group(1)
            : text.endsWith(")") && pair.find() ? pair.group().strip() : text;
    text = text.contains("np.") ? TYPED_NUMBER.matcher(text).replaceAll("$1") : text;
    String inner = unbracketed(text);
    boolean bare = inner.length() == text.length();
    if (inner.isEmpty() || (bare && "+-.0123456789".indexOf(inner.charAt(0)) < 0)) {
      return null;
    }
    String[] words = SEPARATOR.split(unbracketed(inner), -1);
    if (bare
        ? !isBareList(words)
        : !NUMBER.matcher(words[0]).matches() && !words[0].equalsIgnoreCase("nan")) {
      return null;
    }
    double[] coordinates = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      if (words[i].equals("...")) {
        throw new BadRecord(
            Reason.BAD_NUMBER,
            "the vector was printed with \"...\" in place of most of its numbers; export it with tolist(), or as .npy");
      }
      coordinates[i] = DecimalMark.POINT.parse(words[i], "coordinate " + (i + 1));
    }
    boolean isPair = words.length == 2 && (bare || text.startsWith("("));
    return new PointCell(isPair ? PointCell.Kind.PAIR : PointCell.Kind.VECTOR, coordinates, 0);
  }

  /** The letters of the hemispheres say which of the two is the longitude. */
  private static @Nullable PointCell letteredPair(String text) throws BadRecord {
    Matcher halves = LETTERED_PAIR.matcher(text);
    if (text.length() > LONGEST_PAIR || !halves.matches()) {
      return null;
    }
    int group = halves.group(1) != null ? 1 : 3;
    String first = halves.group(group);
    String second = halves.group(group + 1);
    String longitude = Degrees.isLongitude(first) ? first : second;
    String latitude = Degrees.isLongitude(first) ? second : first;
    return Degrees.isLongitude(longitude) && Degrees.isLatitude(latitude)
        ? new PointCell(
            PointCell.Kind.GEOMETRY,
            new double[] {angle(longitude), angle(latitude)},
            CoordinateSystems.WGS84)
        : null;
  }

  private static double angle(String text) throws BadRecord {
    return (text.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT).parse(text, "the angle");
  }

  private static String unbracketed(String text) {
    int kind = text.length() < 2 ? -1 : "[({".indexOf(text.charAt(0));
    return kind >= 0 && text.charAt(text.length() - 1) == "])}".charAt(kind)
        ? text.substring(1, text.length() - 1).strip()
        : text;
  }

  private static boolean isBareList(String[] words) {
    long fractions = Arrays.stream(words).filter(word -> word.contains(".")).count();
    return words.length >= 2
        && Arrays.stream(words).allMatch(word -> NUMBER.matcher(word).matches())
        && (2 * fractions > words.length || words.length >= FEWEST_BARE_INTEGERS);
  }
}
