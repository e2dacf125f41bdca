package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.JsonInput;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An input's bytes, unzipped. A regular file can be opened any number of times. A stream, such as
 * standard input or a pipe, offers its first bytes for detection and is then opened once, in this
 * process.
 */
public final class InputBytes implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final String STANDARD_INPUT = "-";
  private static final int PREVIEW_BYTES = 256 * 1024;
  private static final int QUIET_MILLIS = 300;
  private static final Map<String, InputStream> STREAMS = new ConcurrentHashMap<>();

  private final String path;
  private final byte @Nullable [] streamStart;

  private final @Nullable Member member;

  private InputBytes(String path, byte @Nullable [] streamStart, @Nullable Member member) {
    this.member = member;

    this.path = path;
    this.streamStart = streamStart;
  }

  public static InputBytes of(String input) throws IOException {
    if (input.equals(STANDARD_INPUT)) {
      return stream(input, System.in);
    }
    Path file = Path.of(input).toAbsolutePath();
    if (Files.isDirectory(file) || !Files.isReadable(file)) {
      throw new UnreadableInput(
          "cannot read "
              + input
              + ": "
              + (Files.isDirectory(file)
                  ? "it is a folder"
                  : Files.exists(file) ? "permission denied" : "no such file"));
    }
    return Files.isRegularFile(file)
        ? new InputBytes(file.toString(), null, null)
        : stream(file.toString(), new FileInputStream(file.toFile()));
  }

  private static InputBytes stream(String path, InputStream raw) throws IOException {
    InputStream in = unzipped(raw);
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    // One line of JSON says enough; a table needs a header and a row. More helps if it is at hand.
    int linesWanted = 2;

    while (start.size() < PREVIEW_BYTES && (linesWanted > 0 || arrivesSoon(in))) {
      int length = in.read(buffer);
      if (length < 0) {
        break;
      }
      linesWanted -= start.size() == 0 && buffer[0] == '{' ? 1 : 0;
      for (int i = 0; i < length; i++) {
        linesWanted -= buffer[i] == '\n' ? 1 : 0;
      }
      start.write(buffer, 0, length);
    }
    STREAMS.put(path, in);
    return new InputBytes(path, start.toByteArray(), null);
  }

  private static boolean arrivesSoon(InputStream in) throws IOException {
    for (int waited = 0; in.available() == 0 && waited < QUIET_MILLIS; waited += 10) {
      LockSupport.parkNanos(10_000_000);
    }
    return in.available() > 0;
  }

  private static InputStream unzipped(InputStream raw) throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw, 1 << 16);
    in.mark(2);
    boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return gzip ? new GZIPInputStream(in, 1 << 16) : in;
  }

  public boolean isStream() {
    return streamStart != null;
  }

  /** Whether the preview holds all of the input that had come by then. */
  public boolean isWhollyPreviewed() {
    return streamStart == null || streamStart.length < PREVIEW_BYTES;
  }

  /** Returns the file, for a format that has to jump about in it. */
  public Path file() throws IOException {
    if (!isStream() && member == null) {
      try (InputStream in = preview()) {
        if (!(in instanceof GZIPInputStream)) {
          return Path.of(path);
        }
      }
    }
    throw new IOException(
        "its format can be read only from a regular file that is not gzipped, nor in an archive");
  }

  /** Returns the name that rejects give as their source. */
  public String name() {
    return path.equals(STANDARD_INPUT)
        ? "stdin"
        : Path.of(path).getFileName() + (member == null ? "" : "/" + member.name());
  }

  /**
   * Returns the parts of a zip archive or a workbook that may hold points, by name; or null if it
   * is neither.
   */
  public @Nullable Map<String, InputBytes> members(Unpacking unpacking, JsonInput limits)
      throws IOException {
    try (InputStream in = preview()) {
      if (!new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).matches("PK(\3\4|\5\6)")) {
        return null;
      }
    }
    Map<String, InputBytes> members = new LinkedHashMap<>();
    Member.allIn(file(), unpacking, limits)
        .forEach(each -> members.put(each.name(), new InputBytes(path, null, each)));
    return members;
  }

  public boolean isSheet() {
    return member != null && member.isSheet();
  }

  /** Opens another file of the same archive, or returns null. */
  @Nullable InputStream openBeside(String name) throws IOException {
    return member == null
        ? null
        : new Member(name, false, member.unpacking()).openIfThere(Path.of(path));
  }

  /** Passes on each line's JSON, or a missing node for a line that has none. */
  public void forEachJsonLine(JsonInput json, Consumer<JsonNode> out) {
    try (TextInput text = new TextInput(open(), null, line -> {})) {
      RecordReader records = RecordReader.jsonLines(text, json);
      for (DecodedRecord record = records.next(); record != null; record = records.next()) {
        out.accept(record.value());
      }
    } catch (IOException e) {
      throw UnreadableInput.of(name(), e);
    }
  }

  /** Tells a file from another, or from an edited one, by its size and its start. */
  long checksum() throws IOException {
    try (InputStream in = preview()) {
      CRC32 checksum = new CRC32();
      checksum.update(in.readNBytes(PREVIEW_BYTES));
      return checksum.getValue() ^ (isStream() ? 0 : Files.size(Path.of(path)) << 32);
    }
  }

  /** Opens as much as can be read without using up a stream. */
  public InputStream preview() throws IOException {
    return streamStart == null ? open() : new ByteArrayInputStream(streamStart);
  }

  InputStream open() throws IOException {
    if (streamStart == null) {
      return member != null
          ? member.open(Path.of(path))
          : unzipped(Files.newInputStream(Path.of(path)));
    }
    InputStream rest = STREAMS.remove(path);
    if (rest == null) {
      throw new IOException("a stream can be read only once, and only by an embedded run");
    }
    return new SequenceInputStream(new ByteArrayInputStream(streamStart), rest);
  }
}
