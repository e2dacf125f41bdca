package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rows of a matrix in an .npz the ids in its array {@code ids}, if that has a string or a
 * whole number for each.
 */
final class NpzIds implements RecordReader {
  private static final Pattern LIST =
      Pattern.compile(
          "(?s).*'descr': *'[<|](?:([US])(\\d{1,4})|([iu])([48]))'.*'shape': *\\((\\d{1,15}),\\).*");

  private final NpyReader matrix;
  private final DataInputStream ids;
  private final char kind;
  private final int itemBytes;

  private NpzIds(NpyReader matrix, DataInputStream ids, char kind, int size) {
    this.matrix = matrix;
    this.ids = ids;
    this.kind = kind;
    itemBytes = kind == 'U' ? 4 * size : size;
  }

  /** Returns the matrix alone if there are no such ids beside it. */
  static RecordReader addTo(NpyReader matrix, InputBytes bytes) throws IOException {
    InputStream found = bytes.name().endsWith("/ids.npy") ? null : bytes.openBeside("ids.npy");
    if (found == null) {
      return matrix;
    }
    DataInputStream ids = new DataInputStream(found);
    Matcher list = LIST.matcher(NpyReader.header(ids));
    if (!list.matches() || Long.parseLong(list.group(5)) != matrix.rows()) {
      ids.close();
      return matrix;
    }
    int type = list.group(1) != null ? 1 : 3;
    return new NpzIds(
        matrix, ids, list.group(type).charAt(0), Integer.parseInt(list.group(type + 1)));
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    DecodedRecord row = matrix.next();
    if (row == null || row.fault() != null) {
      return row;
    }
    byte[] item = new byte[itemBytes];
    ids.readFully(item);
    ByteBuffer whole = ByteBuffer.wrap(item).order(ByteOrder.LITTLE_ENDIAN);
    String id =
        switch (kind) {
          case 'i' -> Long.toString(itemBytes == Long.BYTES ? whole.getLong() : whole.getInt());
          case 'u' ->
              itemBytes == Long.BYTES
                  ? Long.toUnsignedString(whole.getLong())
                  : Integer.toUnsignedString(whole.getInt());
          default ->
              new String(
                      item, kind == 'U' ? Charset.forName("UTF-32LE") : StandardCharsets.ISO_8859_1)
                  .replace("\0", "");
        };
    return DecodedRecord.of(
        row.raw().line(),
        JsonNodeFactory.instance.objectNode().put("id", id).set("vector", row.value()));
  }

  @Override
  public void close() throws IOException {
    try (ids) {
      matrix.close();
    }
  }
}
