package io.kcenter.formats.detect;

import io.kcenter.formats.read.InputFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells an input's format from its name and its first characters. */
public final class FormatGuess {
  private static final Pattern FEATURES =
      Pattern.compile("\"type\"\\s*:\\s*\"FeatureCollection\"|\"features\"\\s*:\\s*\\[\\s*\\{");
  private static final Pattern OBJECT_LINE = Pattern.compile("(?m)^[ \\t]*\\{\\s*\".*}[ \\t]*$");
  private static final Pattern OPENING_LINE = Pattern.compile("\\{[ \\t]*\\n\\s+\"");

  private FormatGuess() {}

  public static InputFormat shownBy(String name, String start) {
    String text = start.stripLeading();
    boolean namedLines = name.toLowerCase(Locale.ROOT).matches(".*\\.(jsonl|ndjson)(\\.gz)?");
    if (text.startsWith("{")) {
      boolean eventFirst = text.matches("(?s)\\{\\s*\"(op|id|key|point)\"[^\\n]*}\\n.*");
      boolean collection = !namedLines && !eventFirst && FEATURES.matcher(text).find();
      return collection
          ? InputFormat.GEOJSON
          : OPENING_LINE.matcher(text).lookingAt() ? InputFormat.JSON : InputFormat.JSONL;
    }
    // In a file named as lines, a bracket more likely starts a bad line than an array.
    if (text.matches(
        namedLines ? "(?s)\\[[ \\t]*\\n\\s*\\{.*|\\[\\{[^\\n]*\\n?" : "(?s)\\[\\s*[{\\[\\]].*")) {
      return InputFormat.JSON;
    }
    return namedLines || text.isEmpty() || OBJECT_LINE.matcher(text).find()
        ? InputFormat.JSONL
        : InputFormat.CSV;
  }
}
