package io.kcenter.formats.detect;

import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.read.Framing;
import io.kcenter.formats.read.InputBytes;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.TableReader;
import io.kcenter.formats.read.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells an input's format from its name and its first characters. */
public final class FormatGuess {
  private static final Pattern FEATURES =
      Pattern.compile("\"type\"\\s*:\\s*\"FeatureCollection\"|\"features\"\\s*:\\s*\\[\\s*\\{");
  private static final Pattern OBJECT_LINE = Pattern.compile("(?m)^[ \\t]*\\{\\s*\".*}[ \\t]*$");
  private static final Pattern OPENING_LINE = Pattern.compile("\\{[ \\t]*\\n\\s+\"");

  private static final int START_CHARS = 64 * 1024;
  private static final Pattern GPX = Pattern.compile("<(\\w+:)?gpx[\\s>]");
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w-]*)");

  private FormatGuess() {}

  static Framing framing(InputBytes bytes, ReadOptions options) throws IOException {
    byte[] first;
    try (InputStream in = bytes.preview()) {
      first = in.readNBytes(200);
    }
    String magic = new String(first, StandardCharsets.ISO_8859_1);
    InputFormat format =
        options.format() != InputFormat.AUTO
            ? options.format()
            : magic.startsWith("\u0093NUMPY")
                ? InputFormat.NPY
                : magic.matches("(?s)PAR1[^\\w\\s,;|].*") ? InputFormat.PARQUET : InputFormat.AUTO;
    if (format == InputFormat.NPY || format == InputFormat.PARQUET) {
      return new Framing(bytes, null, format, null, RecordsPath.TOP, options.json());
    }
    Matcher declared = XML_ENCODING.matcher(magic);
    String encoding = TextInput.encodingShownBy(first);
    encoding =
        encoding != null
            ? encoding
            : options.encoding() != null
                ? options.encoding()
                : declared.lookingAt()
                        && Charset.isSupported(declared.group(1))
                        && !declared.group(1).matches("(?i)utf.*")
                    ? declared.group(1)
                    : null;
    Framing text = new Framing(bytes, encoding, format, null, RecordsPath.TOP, options.json());
    String start = startOf(text, START_CHARS);
    format = format == InputFormat.AUTO ? ofText(bytes.name(), start) : format;
    boolean tableIsDescribed =
        options.format() == InputFormat.CSV
            || options.delimiter() != null
            || options.header() != null
            || !options.names().equals(FieldNames.UNNAMED);
    TableReader.Layout words =
        format == InputFormat.WORDS || (format == InputFormat.CSV && !tableIsDescribed)
            ? WordVectors.layoutOf(start, start.length() == START_CHARS)
            : null;
    if (format == InputFormat.WORDS && words == null) {
      throw new IOException("its lines are not each a word and the same count of numbers");
    }
    return new Framing(
        bytes,
        encoding,
        words != null ? InputFormat.WORDS : format,
        words,
        RecordsPath.TOP,
        options.json());
  }

  static boolean startsWithObject(Framing framing) throws IOException {
    return startOf(framing, 1000).stripLeading().startsWith("{");
  }

  private static String startOf(Framing framing, int length) throws IOException {
    StringBuilder start = new StringBuilder();
    try (TextInput text = framing.previewText()) {
      for (int unit = text.read();
          unit != TextInput.END && start.length() < length;
          unit = text.read()) {
        start.append((char) unit);
      }
    }
    return start.toString();
  }

  private static InputFormat ofText(String name, String start) throws IOException {
    if (start.stripLeading().startsWith("<") && GPX.matcher(start).find()) {
      return InputFormat.GPX;
    }
    if (start.stripLeading().matches("(?is)<(\\?xml|kml|html|!doctype).*")) {
      throw new IOException(
          "it is XML or HTML, of which only GPX is read; save it as CSV or GeoJSON");
    }
    InputFormat format = shownBy(name, start);
    if (format == InputFormat.CSV
        && start.chars().filter(unit -> unit < '\t').count() > 2 + start.length() / 100) {
      throw new IOException("it is not text, .npy or Parquet; save it as one of those");
    }
    return format;
  }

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
