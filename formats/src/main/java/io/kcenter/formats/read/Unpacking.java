package io.kcenter.formats.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * What the user said of an archive or a workbook.
 *
 * @param member the file, array or sheet to read, or null to find it
 * @param mostBytes the limit on its unpacked size, or null for the default
 */
public record Unpacking(@Nullable String member, @Nullable Long mostBytes) implements Serializable {
  public static final Unpacking DEFAULT = new Unpacking(null, null);

  private static final long ALWAYS_ALLOWED = 32L << 20;
  private static final long NEVER_ALLOWED = 4L << 30;

  /**
   * Tables shrink to a few percent at best, and only what was made to blow up shrinks much further.
   */
  private static final int MOST_GROWTH = 200;

  /**
   * Opens an entry, and refuses it at once if it is too large. One that holds more than it declares
   * fails as it is read.
   *
   * @param isKeptWhole whether its reader holds it on the heap, which makes the default limit small
   */
  public InputStream open(ZipFile zip, ZipEntry entry, boolean isKeptWhole) throws IOException {
    long byDefault =
        isKeptWhole
            ? ALWAYS_ALLOWED
            : Math.max(
                ALWAYS_ALLOWED,
                MOST_GROWTH * Math.min(NEVER_ALLOWED / MOST_GROWTH, entry.getCompressedSize()));
    long limit = mostBytes != null ? mostBytes : byDefault;
    if (entry.getSize() < 0 || entry.getSize() > limit) {
      throw new IOException(
          entry.getName()
              + " unpacks to "
              + entry.getSize()
              + " bytes, more than its limit of "
              + limit
              + " (--max-unpacked-size)");
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      private long left = entry.getSize();

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        left -= Math.max(0, count);
        if (left < 0 || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
          throw new IOException(
              entry.getName()
                  + " is damaged: its size or its checksum is not what the archive says");
        }
        return count;
      }
    };
  }

  /** Names that are not marked as UTF-8 are in some code page, and this one takes any bytes. */
  public static ZipFile zipAt(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException e) {
      throw new IOException("it is not a whole zip archive: " + e.getMessage(), e);
    }
  }
}
