package io.kcenter.formats.detect;

import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.read.ForeignFormats;
import io.kcenter.formats.read.Framing;
import io.kcenter.formats.read.InputBytes;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.TableReader;
import io.kcenter.formats.read.TextInput;
import io.kcenter.formats.scalar.DecimalMark;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells an input's format from its name and its first characters. */
public final class FormatGuess {
  private static final Pattern FEATURES =
      Pattern.compile("\"type\"\\s*:\\s*\"FeatureCollection\"|\"features\"\\s*:\\s*\\[\\s*\\{");
  private static final Pattern OBJECT_LINE = Pattern.compile("(?m)^[ \\t]*\\{\\s*\".*}[ \\t]*$");
  private static final Pattern OPENING_LINE = Pattern.compile("\\{[ \\t]*\\n\\s+\"");

  /** How the formats start that are not read as text. Each character stands for a byte. */
  private static final Map<InputFormat, Pattern> SIGNATURES =
      new EnumMap<>(
          Map.of(
              InputFormat.NPY, Pattern.compile("\u0093NUMPY"),
              InputFormat.PARQUET, Pattern.compile("PAR1[^\\w\\s,;|]"),
              InputFormat.PLY, Pattern.compile("(\\xEF\\xBB\\xBF)?ply\\s++(format|comment)"),
              InputFormat.PCD,
                  Pattern.compile(
                      "(\\xEF\\xBB\\xBF)?(#[^\\n]*+\\n){0,20}(VERSION[^\\n]*+\\n)?FIELDS [^\\n]*+\\nSIZE "),
              InputFormat.OFF,
                  Pattern.compile(
                      "(\\xEF\\xBB\\xBF)?(#[^\\n]*+\\n){0,20}(ST)?C?N?OFF\\s*+(#[^\\n]*+\\s++){0,20}\\d++ ++\\d++( ++\\d++)?\\s"),
              InputFormat.TSPLIB,
                  Pattern.compile(
                      "(\\xEF\\xBB\\xBF)?([A-Z_]++ *+:[^\\n]*+\\s++){1,40}(NODE_COORD|EDGE_WEIGHT)_SECTION")));

  private static final Pattern OBJ_LINE =
      Pattern.compile("\\s*+(#.*|(v[ntp]?|[flpogs]|usemtl|mtllib)(\\s.*)?)?", Pattern.DOTALL);
  private static final Pattern OBJ_VERTEX = Pattern.compile("v(\\s++[-+.\\deE]++){3,7}\\s*+");
  private static final Pattern KML = Pattern.compile("<(\\w+:)?kml[\\s>]");

  private static final int START_CHARS = 64 * 1024;
  private static final Pattern GPX = Pattern.compile("<(\\w+:)?gpx[\\s>]");
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w-]*)");

  private FormatGuess() {}

  static Framing framing(InputBytes bytes, ReadOptions options) throws IOException {
    byte[] first;
    try (InputStream in = bytes.preview()) {
      first = in.readNBytes(START_CHARS);
    }
    String magic = new String(first, StandardCharsets.ISO_8859_1);
    // Columns that are given by number, like the options for tables, show that the user means one.
    boolean isTable =
        options.delimiter() != null
            || options.header() != null
            || (!options.names().point().isEmpty()
                && options.names().point().stream().allMatch(DecimalMark::isNumber));
    InputFormat format =
        options.format() != InputFormat.AUTO
            ? options.format()
            : bytes.isSheet() ? InputFormat.CSV : bySignature(magic, isTable);
    if (SIGNATURES.containsKey(format) || format == InputFormat.OBJ) {
      return new Framing(bytes, null, format, null, RecordsPath.TOP, options.json());
    }
    Matcher declared = XML_ENCODING.matcher(magic);
    String encoding = bytes.isSheet() ? "UTF-8" : TextInput.encodingShownBy(first);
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
        bytes.isSheet()
            || options.format() == InputFormat.CSV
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

  private static InputFormat bySignature(String bytes, boolean isTable) throws IOException {
    if (!isTable) {
      ForeignFormats.refuse(bytes);
    }
    String start = bytes.replace("\r\n", "\n").replace('\r', '\n');
    for (Map.Entry<InputFormat, Pattern> signature : SIGNATURES.entrySet()) {
      boolean isBinary =
          signature.getKey() == InputFormat.NPY || signature.getKey() == InputFormat.PARQUET;
      if ((isBinary || !isTable) && signature.getValue().matcher(start).lookingAt()) {
        return signature.getKey();
      }
    }
    // OBJ has no signature, but every line starts with one of a few words. The last may be cut
    // short.
    List<String> lines =
        start
            .substring(
                0, bytes.length() < START_CHARS ? start.length() : start.lastIndexOf('\n') + 1)
            .replace("\u00ef\u00bb\u00bf", "")
            .lines()
            .toList();
    return !isTable
            && lines.stream().allMatch(OBJ_LINE.asMatchPredicate())
            && lines.stream().anyMatch(OBJ_VERTEX.asMatchPredicate())
        ? InputFormat.OBJ
        : InputFormat.AUTO;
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
    if (start.stripLeading().startsWith("<") && KML.matcher(start).find()) {
      return InputFormat.KML;
    }
    if (start.stripLeading().matches("(?is)<(\\?xml|kml|html|!doctype).*")) {
      throw new IOException(
          "it is XML or HTML, of which only GPX and KML are read; save it as CSV or GeoJSON");
    }
    InputFormat format = shownBy(name, start);
    if (format == InputFormat.CSV
        && start.chars().filter(unit -> unit < '\t').count() > 2 + start.length() / 100) {
      throw new IOException(
          "it is neither text nor a binary format that is read; save it as CSV, .xlsx, .npy or Parquet");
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
