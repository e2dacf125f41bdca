package io.kcenter.formats.read;

import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;

/**
 * Cuts JSON text into values. It only matches brackets and leaves parsing to the library, so that
 * one bad or huge value costs one reject and not the rest of the file.
 */
final class JsonScanner {
  private final TextInput in;
  private int ahead = ' ';

  JsonScanner(TextInput in) {
    this.in = in;
  }

  long line() {
    return in.line();
  }

  /** Returns the next character that is not a blank or a separator, and leaves it unread. */
  int peek() throws IOException {
    while (ahead == ',' || ahead == ':' || Character.isWhitespace(ahead)) {
      ahead = in.read();
    }
    return ahead;
  }

  /** Passes the bracket that {@link #peek} has shown. */
  void pass() throws IOException {
    ahead = in.read();
  }

  /** Whether the array or object that was entered has no more values. */
  boolean isAtClose() throws IOException {
    return peek() == ']' || ahead == '}' || ahead == TextInput.END;
  }

  /** Reads the name of a member; a broken one is returned as it is written. */
  String name(JsonInput json) throws IOException {
    peek();
    String text = value(json.mostBytes()).text();
    try {
      return json.parse(text).asText();
    } catch (BadRecord e) {
      return text;
    }
  }

  /**
   * Reads the value that {@link #peek} has shown the start of, and keeps at most so many bytes of
   * it.
   */
  RawRecord value(int mostBytes) throws IOException {
    RawRecord.Builder raw = new RawRecord.Builder(in.line(), mostBytes);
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

  /** Passes over a value, if there is one. */
  void skip() throws IOException {
    if (!isAtClose()) {
      value(0);
    }
  }
}
