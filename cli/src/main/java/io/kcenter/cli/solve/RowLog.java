package io.kcenter.cli.solve;

import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.Row;
import io.kcenter.formats.read.RowSplitter;
import io.kcenter.job.console.Failure;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private final RowSplitter splitter;
  private final Need need;
  private final Map<Row.Heading, Integer> columns = new LinkedHashMap<>();

  /** By a column's name, to match it once rather than in every row. */
  private final Map<String, Boolean> holdsNames = new HashMap<>();

  private final FileChannel file;
  private final DataOutputStream out;
  private long rows;

  public RowLog(RowSplitter splitter, Need need) throws IOException {
    this.splitter = splitter;
    this.need =
        need == Need.NAMES && !splitter.mayHave(CenterRows::holdsNames) ? Need.NOTHING : need;
    file =
        FileChannel.open(
            Files.createTempFile("kcenter-rows", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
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
      Map<Row.Heading, Row.Cell> cells = new LinkedHashMap<>(splitter.split(record, false).cells());
      if (need == Need.NAMES) {
        cells
            .keySet()
            .removeIf(
                heading -> !holdsNames.computeIfAbsent(heading.name(), CenterRows::holdsNames));
      }
      // A row without cells matters only in that it may replace an earlier one of its id.
      if (!cells.isEmpty() || rows > 0) {
        write(new Row(cells), insert, false);
      }
    }
  }

  private void write(Row row, Event.@Nullable Insert<double[]> insert, boolean withPoint) {
    try {
      out.writeInt(row.cells().size());
      for (Map.Entry<Row.Heading, Row.Cell> cell : row.cells().entrySet()) {
        out.writeInt(columns.computeIfAbsent(cell.getKey(), unused -> columns.size()));
        writeText(cell.getValue().text());
        out.writeBoolean(cell.getValue().isJson());
      }
      out.writeBoolean(insert != null);
      if (insert != null) {
        writeText(insert.key());
        writeText(insert.id());
        ByteBuffer point =
            ByteBuffer.allocate(withPoint ? Double.BYTES * insert.point().length : 0);
        point.asDoubleBuffer().put(insert.point(), 0, point.capacity() / Double.BYTES);
        writeBytes(point);
      }
      rows++;
    } catch (IOException e) {
      throw Failure.failed("cannot keep the rows in a temporary file: " + e.getMessage());
    }
  }

  void forEach(Reader reader) throws IOException {
    out.flush();
    DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Channels.newInputStream(file.position(0)), 1 << 16));
    List<Row.Heading> headings = headings();
    for (long row = 0; row < rows; row++) {
      Map<Row.Heading, Row.Cell> cells = new LinkedHashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        cells.put(headings.get(in.readInt()), new Row.Cell(readText(in), in.readBoolean()));
      }
      reader.take(
          new Row(cells),
          in.readBoolean()
              ? new Event.Insert<>(
                  readText(in), readText(in), readPoint(in), Event.NO_TIME, Origin.UNKNOWN)
              : null);
    }
  }

  /** As UTF-16, because UTF-8 would not bring back an id with a lone surrogate. */
  private void writeText(String text) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * text.length());
    bytes.asCharBuffer().put(text);
    writeBytes(bytes);
  }

  private void writeBytes(ByteBuffer bytes) throws IOException {
    out.writeInt(bytes.capacity());
    out.write(bytes.array(), bytes.arrayOffset(), bytes.capacity());
  }

  private static String readText(DataInputStream in) throws IOException {
    return readBytes(in).asCharBuffer().toString();
  }

  private static double[] readPoint(DataInputStream in) throws IOException {
    DoubleBuffer coordinates = readBytes(in).asDoubleBuffer();
    double[] point = new double[coordinates.remaining()];
    coordinates.get(point);
    return point;
  }

  private static ByteBuffer readBytes(DataInputStream in) throws IOException {
    return ByteBuffer.wrap(in.readNBytes(in.readInt()));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
