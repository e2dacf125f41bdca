package io.kcenter.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Decodes an input's characters and counts its lines. Without a byte-order mark or an option the
 * text is UTF-8, and a byte that cannot be is read as Windows-1252. It never waits for more bytes
 * than the next character needs, so a line is seen as soon as it is written.
 */
public final class TextInput implements Closeable {
  public static final int END = -1;

  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = '\ufeff';

  /** What people mean by these names. Java takes cp932, cp949 and cp950 for IBM's code pages. */
  private static final Map<String, String> WINDOWS_SUPERSETS =
      Map.of(
          "Shift_JIS",
          "windows-31j",
          "x-IBM942C",
          "windows-31j",
          "EUC-KR",
          "x-windows-949",
          "x-IBM949",
          "x-windows-949",
          "GB2312",
          "x-mswin-936",
          "GBK",
          "x-mswin-936",
          "Big5",
          "x-windows-950",
          "x-IBM950",
          "x-windows-950");

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final boolean guessing;
  private final LongConsumer onLegacyByte;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private boolean ended;
  private boolean sawLegacy;
  private boolean afterReturn;
  private boolean atLineStart = true;
  private long line = 1;

  /** The listener is told the line of the first byte that is not UTF-8. */
  public TextInput(InputStream in, @Nullable String encoding, LongConsumer onLegacyByte) {
    this.in = in;
    this.guessing = encoding == null;
    this.decoder = (encoding == null ? UTF_8 : meantBy(encoding)).newDecoder();
    this.onLegacyByte = onLegacyByte;
  }

  private static Charset meantBy(String encoding) {
    Charset named = Charset.forName(encoding);
    String superset = WINDOWS_SUPERSETS.get(named.name());
    return superset != null && Charset.isSupported(superset) ? Charset.forName(superset) : named;
  }

  /** Returns the encoding that the first bytes show, or null for UTF-8 and its kin. */
  public static @Nullable String encodingShownBy(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (hex.matches("fffe0000|..000000")) {
      return "UTF-32LE";
    }
    if (hex.matches("0000feff|000000..")) {
      return "UTF-32BE";
    }
    return hex.matches("fffe.*|..00..00")
        ? "UTF-16LE"
        : hex.matches("feff.*|00..00..") ? "UTF-16BE" : null;
  }

  /** Returns the line that the next character is on. */
  long line() {
    return line;
  }

  /** Returns the next character, with any line ending as one '\n'. */
  public int read() throws IOException {
    while (chars.hasRemaining() || fill()) {
      char next = chars.get();
      // Joined files have a byte-order mark at the start of each part.
      boolean skipped = (next == '\n' && afterReturn) || (next == BYTE_ORDER_MARK && atLineStart);
      afterReturn = next == '\r';
      if (!skipped) {
        atLineStart = afterReturn || next == '\n';
        line += atLineStart ? 1 : 0;
        return atLineStart ? '\n' : next;
      }
    }
    return END;
  }

  /**
   * Returns the next line if it is at hand whole, and plain enough to need no look at single
   * characters; or else null, having read nothing.
   */
  @Nullable String plainLine(int mostChars) {
    char[] buffer = chars.array();
    int start = chars.position();
    start += afterReturn && start < chars.limit() && buffer[start] == '\n' ? 1 : 0;
    int limit = (int) Math.min(chars.limit(), (long) start + mostChars);
    int end = start;
    while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
      end++;
    }
    if (end == limit || buffer[start] == BYTE_ORDER_MARK) {
      return null;
    }
    chars.position(end + 1);
    afterReturn = buffer[end] == '\r';
    atLineStart = true;
    line++;
    return new String(buffer, start, end - start);
  }

  private boolean fill() throws IOException {
    chars.clear();
    while (chars.position() == 0 && (!ended || bytes.hasRemaining())) {
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (chars.position() > 0) {
        break;
      }
      if (result.isError()) {
        decodeStrayByte();
      } else if (!ended) {
        bytes.compact();
        int length = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = length < 0;
        bytes.position(bytes.position() + Math.max(0, length)).flip();
      }
    }
    return chars.flip().hasRemaining();
  }

  private void decodeStrayByte() throws IOException {
    if (!guessing) {
      throw new IOException(
          "line " + line + " is not valid " + decoder.charset() + "; name the right --encoding");
    }
    if (!sawLegacy) {
      sawLegacy = true;
      onLegacyByte.accept(line);
    }
    byte stray = bytes.get();
    char decoded = new String(new byte[] {stray}, LEGACY).charAt(0);
    // The five bytes that the code page leaves out must stay distinct too.
    chars.put(decoded == '\ufffd' ? (char) (stray & 0xFF) : decoded);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /**
   * Returns the characters for a library that takes a reader. Each read stops at the end of a line.
   */
  public Reader asReader() {
    return new Reader() {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = 0;
        for (int unit = 0;
            count < length && unit != '\n' && (unit = TextInput.this.read()) != END;
            count++) {
          buffer[offset + count] = (char) unit;
        }
        return count == 0 && length > 0 ? END : count;
      }

      @Override
      public void close() {}
    };
  }
}
