package io.kcenter.cli.solve;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.Row;
import io.kcenter.formats.read.RowSplitter;
import io.kcenter.job.console.Failure;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.io.Closeable;
import java.io.DataInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * As much of the input's rows as the outputs need, in a temporary file, since a pipe cannot be read
 * again and memory is for the points. Any row may turn out to be a center's, so none can be chosen
 * beforehand.
 */
public final class RowLog implements Closeable {
  /** What the outputs need of the rows. */
  public enum Need {
    NOTHING,
    /** The cells that can name a center. */
    NAMES,
    /** All cells but the point's, of the rows that were applied. */
    FIELDS,
    /** Every row whole, and its point. */
    EVERYTHING
  }

  /** Takes a row, and the insert that was applied for it, if any. */
  interface Reader {
    void take(Row row, Event.@Nullable Insert<double[]> insert) throws IOException;
  }

  private static final int BLOCK_BYTES = 1 << 16;

  private final RowSplitter splitter;
  private final Need need;
  private final Map<Row.Heading, Integer> columns = new LinkedHashMap<>();

  private final Function<DecodedRecord, Row> names;

  private final FileChannel file;
  private final DataOutputSerializer out = new DataOutputSerializer(2 * BLOCK_BYTES);

  /** The sizes of the blocks in the file. Each holds whole rows. */
  private final IntList blocks = new IntList();

  private long rows;

  public RowLog(RowSplitter splitter, Need need) throws IOException {
    this.splitter = splitter;
    names = splitter.named(CenterRows::holdsNames);
    this.need =
        need == Need.NAMES && !splitter.mayHave(CenterRows::holdsNames) ? Need.NOTHING : need;
    file =
        FileChannel.open(
            Files.createTempFile("kcenter-rows", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Returns all rows' columns, in the order that they first came. */
  List<Row.Heading> headings() {
    return List.copyOf(columns.keySet());
  }

  /** Keeps what is needed of a record, and of the insert that was applied for it, if any. */
  public void add(DecodedRecord record, Event.@Nullable Insert<double[]> insert) {
    if (need == Need.EVERYTHING) {
      write(splitter.split(record, true), insert, true);
    } else if (need != Need.NOTHING && insert != null) {
      Row row = need == Need.NAMES ? names.apply(record) : splitter.split(record, false);
      // A row without cells matters only in that it may replace an earlier one of its id.
      if (!row.cells().isEmpty() || rows > 0) {
        write(row, insert, false);
      }
    }
  }

  private void write(Row row, Event.@Nullable Insert<double[]> insert, boolean withPoint) {
    try {
      int start = out.length();
      // The length and the id's hash come first, so that a search for a few ids can skip the rest.
      out.writeInt(0);
      out.writeInt(insert == null ? 0 : insert.id().hashCode());
      out.writeInt(row.cells().size());
      for (Map.Entry<Row.Heading, Row.Cell> cell : row.cells().entrySet()) {
        out.writeInt(columns.computeIfAbsent(cell.getKey(), unused -> columns.size()));
        StringValue.writeString(cell.getValue().text(), out);
        out.writeBoolean(cell.getValue().isJson());
      }
      out.writeBoolean(insert != null);
      if (insert != null) {
        StringValue.writeString(insert.key(), out);
        StringValue.writeString(insert.id(), out);
        int length = withPoint ? insert.point().length : 0;
        out.writeInt(length);
        for (int i = 0; i < length; i++) {
          out.writeDouble(insert.point()[i]);
        }
      }
      out.wrapAsByteBuffer().putInt(start, out.length() - start - 2 * Integer.BYTES);
      rows++;
      if (out.length() >= BLOCK_BYTES) {
        writeBlock();
      }
    } catch (IOException e) {
      throw Failure.failed("cannot keep the rows in a temporary file: " + e.getMessage());
    }
  }

  void forEach(Reader reader) throws IOException {
    forEach(hash -> true, reader);
  }

  /** Reads the rows of some ids, and perhaps a few others. */
  void forEachOf(Stream<String> ids, Reader reader) throws IOException {
    int[] hashes = ids.mapToInt(String::hashCode).sorted().toArray();
    forEach(hash -> Arrays.binarySearch(hashes, hash) >= 0, reader);
  }

  private void forEach(IntPredicate idHash, Reader reader) throws IOException {
    writeBlock();
    InputStream stored = Channels.newInputStream(file.position(0));
    List<Row.Heading> headings = headings();
    for (int size : blocks.toArray()) {
      for (DataInputDeserializer in = new DataInputDeserializer(stored.readNBytes(size));
          in.available() > 0; ) {
        int length = in.readInt();
        if (!idHash.test(in.readInt())) {
          in.skipBytesToRead(length);
          continue;
        }
        Map<Row.Heading, Row.Cell> cells = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
          cells.put(
              headings.get(in.readInt()),
              new Row.Cell(StringValue.readString(in), in.readBoolean()));
        }
        reader.take(new Row(cells), in.readBoolean() ? readInsert(in) : null);
      }
    }
  }

  private static Event.Insert<double[]> readInsert(DataInput in) throws IOException {
    String key = StringValue.readString(in);
    String id = StringValue.readString(in);
    double[] point = new double[in.readInt()];
    for (int i = 0; i < point.length; i++) {
      point[i] = in.readDouble();
    }
    return new Event.Insert<>(key, id, point, Event.NO_TIME, Origin.UNKNOWN);
  }

  private void writeBlock() throws IOException {
    blocks.add(out.length());
    ByteBuffer block = out.wrapAsByteBuffer();
    while (block.hasRemaining()) {
      file.write(block);
    }
    out.clear();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
