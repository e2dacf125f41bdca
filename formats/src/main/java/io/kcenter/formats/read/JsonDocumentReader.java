package io.kcenter.formats.read;

import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a JSON array, a GeoJSON feature collection or a run of objects into records. It only matches
 * brackets and leaves parsing to the library, so that one bad or huge element costs one reject and
 * not the rest of the file.
 */
final class JsonDocumentReader implements RecordReader {
  private final TextInput in;
  private final JsonInput json;
  private final boolean featureCollection;
  private boolean inArray;
  private int ahead = ' ';

  JsonDocumentReader(TextInput in, JsonInput json, boolean featureCollection) {
    this.in = in;
    this.json = json;
    this.featureCollection = featureCollection;
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    while (true) {
      if (ahead == TextInput.END) {
        boolean cutShort = inArray;
        inArray = false;
        return cutShort
            ? DecodedRecord.faulty(
                new RawRecord(in.line(), "...", false),
                new BadRecord("malformed", "the input ends before its array is closed"))
            : null;
      }
      if (Character.isWhitespace(ahead) || ahead == ',') {
        ahead = in.read();
      } else if (ahead == (inArray ? ']' : '[') && (inArray || !featureCollection)) {
        inArray = !inArray;
        ahead = in.read();
      } else if (featureCollection && !inArray) {
        seekFeatures();
      } else {
        return DecodedRecord.json(value(), json);
      }
    }
  }

  /** Passes over one member of the collection, or enters it if it holds the features. */
  private void seekFeatures() throws IOException {
    if (ahead != '"') {
      ahead = in.read();
      return;
    }
    boolean features = value().text().equals("\"features\"");
    while (ahead == ':' || Character.isWhitespace(ahead)) {
      ahead = in.read();
    }
    if (features && ahead == '[') {
      inArray = true;
      ahead = in.read();
    } else if (ahead != TextInput.END) {
      value();
    }
  }

  private RawRecord value() throws IOException {
    RawRecord.Builder raw = new RawRecord.Builder(in.line(), json.mostBytes());
    boolean bare = "\"[{".indexOf(ahead) < 0;
    long depth = 0;
    boolean inString = false;
    boolean escaped = false;
    do {
      raw.add(ahead);
      if (inString) {
        // JSON strings hold no line ends, so a missing quote spoils only its own line.
        inString = ahead != '\n' && (escaped || ahead != '"');
        escaped = !escaped && ahead == '\\';
      } else if (!bare) {
        inString = ahead == '"';
        depth += ahead == '[' || ahead == '{' ? 1 : ahead == ']' || ahead == '}' ? -1 : 0;
      }
      ahead = in.read();
    } while (ahead != TextInput.END && (bare ? ",]}\n".indexOf(ahead) < 0 : inString || depth > 0));
    return raw.build();
  }
}
