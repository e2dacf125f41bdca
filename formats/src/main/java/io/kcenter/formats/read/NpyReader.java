package io.kcenter.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.UnreadableInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a matrix that numpy.save wrote: floats of half, single or double precision,
 * integers or booleans.
 */
final class NpyReader implements RecordReader {
  private static final int LONGEST_HEADER = 64 * 1024;
  private static final int MOST_COLUMNS_TO_TURN = 20_000;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[248]|[iu][1248]|b1)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\((\\d{1,15})L?, *(?:(\\d{1,9})L?,?)?\\)");

  private final DataInputStream in;
  private final ByteOrder order;
  private final NumberType type;
  private final int itemBytes;
  private final long rows;
  private final int width;

  /** For a matrix stored column by column, as that of a pandas frame often is. */
  private final List<DataInputStream> columns = new ArrayList<>();

  private @Nullable ScratchFile scratch;
  private long row;

  NpyReader(InputStream bytes, String name, int mostBytes) throws IOException {
    this.in = new DataInputStream(bytes);
    String header = header(in);
    Matcher descr = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (header.matches("(?s).*'descr': *'[<>|][USO].*")) {
      throw UnreadableInput.withoutNumbers(
          name, "does not hold a matrix of numbers, but text or objects: " + header.strip());
    }
    if (!descr.find() || !shape.find() || "0".equals(shape.group(2))) {
      throw new IOException(
          "it does not hold a matrix of numbers, with one row per point; reshape or transpose it to (points, coordinates): "
              + header.strip());
    }
    order = descr.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    type = requireNonNull(NumberType.named(descr.group(2)));
    itemBytes = type.bytes();
    rows = Long.parseLong(shape.group(1));
    width = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
    if ((long) width * itemBytes > mostBytes) {
      throw new IOException(
          "each of its rows is larger than " + mostBytes + " bytes (--max-record-size)");
    }
    if (header.matches("(?s).*'fortran_order': *True.*") && width > 1) {
      openColumns();
    }
  }

  static String header(DataInputStream in) throws IOException {
    byte[] start = in.readNBytes(8);
    if (start.length < 8 || !new String(start, 1, 5, UTF_8).equals("NUMPY")) {
      throw new IOException("it is no .npy file");
    }
    int length =
        start[6] == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    if (length < 0 || length > LONGEST_HEADER) {
      throw new IOException("its .npy header is broken");
    }
    return new String(in.readNBytes(length), UTF_8);
  }

  long rows() {
    return rows;
  }

  private void openColumns() throws IOException {
    if (width > MOST_COLUMNS_TO_TURN) {
      throw new IOException(
          "it has too many columns to be read in Fortran order; save numpy.ascontiguousarray of it");
    }
    scratch = new ScratchFile();
    in.transferTo(scratch.out);
    if (scratch.length() / width / itemBytes < rows) {
      close();
      throw new IOException("it ends before its last column does");
    }
    for (int column = 0; column < width; column++) {
      columns.add(scratch.readFrom(column * rows * itemBytes));
    }
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    if (row >= rows) {
      return null;
    }
    row++;
    byte[] bytes = new byte[width * itemBytes];
    if (columns.isEmpty() && in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      DecodedRecord rest =
          DecodedRecord.faulty(
              new RawRecord(row, "...", false),
              new BadRecord(Reason.MALFORMED, "the file ends in row " + row + " of " + rows));
      row = rows;
      return rest;
    }
    for (int column = 0; column < columns.size(); column++) {
      columns.get(column).readFully(bytes, column * itemBytes, itemBytes);
    }
    ByteBuffer items = ByteBuffer.wrap(bytes).order(order);
    ArrayNode point = JsonNodeFactory.instance.arrayNode(width);
    while (items.hasRemaining()) {
      point.add(type.read(items));
    }
    return DecodedRecord.of(row, point);
  }

  @Override
  public void close() throws IOException {
    if (scratch != null) {
      scratch.close();
    }
  }
}
