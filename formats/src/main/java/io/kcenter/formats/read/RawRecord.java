package io.kcenter.formats.read;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One record's text.
 *
 * @param line where it starts
 * @param text all of it, or its start if it is too large
 * @param tooLarge whether it passed the size limit
 */
public record RawRecord(long line, String text, boolean tooLarge) {
  private static final int KEPT_OF_TOO_LARGE = 200;

  /** Collects characters, but no more than the limit allows. */
  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private final int mostBytes;
    private final long line;
    private long bytes;

    Builder(long line, int mostBytes) {
      this.line = line;
      this.mostBytes = mostBytes;
    }

    void add(int unit) {
      bytes += unit < 0x80 ? 1 : unit < 0x800 || Character.isSurrogate((char) unit) ? 2 : 3;
      if (bytes <= mostBytes) {
        text.append((char) unit);
      }
    }

    RawRecord build() {
      boolean tooLarge = bytes > mostBytes;
      return new RawRecord(
          line,
          tooLarge
              ? text.substring(0, Math.min(text.length(), KEPT_OF_TOO_LARGE)) + "..."
              : text.toString(),
          tooLarge);
    }
  }

  /** Returns the next line, or null at the end. */
  static @Nullable RawRecord nextLine(TextInput in, int mostBytes) throws IOException {
    long line = in.line();
    // No character takes more than three bytes.
    String plain = in.plainLine(mostBytes / 3);
    if (plain != null) {
      return new RawRecord(line, plain, false);
    }
    Builder raw = new Builder(line, mostBytes);
    int unit = in.read();
    if (unit == TextInput.END) {
      return null;
    }
    for (; unit != '\n' && unit != TextInput.END; unit = in.read()) {
      raw.add(unit);
    }
    return raw.build();
  }

  /** Control-Z ends files that DOS programs wrote. */
  boolean isBlank() {
    return text.isBlank() || text.equals("\u001a");
  }
}
