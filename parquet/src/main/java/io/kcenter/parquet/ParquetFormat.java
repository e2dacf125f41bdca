package io.kcenter.parquet;

import static java.util.Objects.requireNonNull;

import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.FileFormat;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.RawRecord;
import io.kcenter.formats.read.RecordReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file's rows, one row group at a time. */
public final class ParquetFormat implements FileFormat {
  /** For the service loader. */
  public ParquetFormat() {}

  @Override
  public InputFormat format() {
    return InputFormat.PARQUET;
  }

  private static ParquetFileReader footerOf(Path file) throws IOException {
    try {
      return ParquetFileReader.open(
          new LocalInputFile(file),
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .withCodecFactory(new Decompressors())
              .usePageChecksumVerification()
              .build());
    } catch (RuntimeException e) {
      throw broken(e);
    }
  }

  private static IOException broken(RuntimeException e) {
    Throwable root = e;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return new IOException(
        "it is not valid Parquet: "
            + String.valueOf(root.getMessage()).replaceFirst("^\\S*LocalInputFile\\S* ", "it "),
        e);
  }

  @Override
  public int srid(Path file) throws IOException {
    try (ParquetFileReader reader = footerOf(file)) {
      return DeclaredCrs.in(reader.getFileMetaData());
    }
  }

  @Override
  public RecordReader open(Path file, JsonInput limits) throws IOException {
    return new Rows(footerOf(file), Files.size(file), limits);
  }

  private static final class Rows implements RecordReader {
    private final ParquetFileReader file;
    private final long fileBytes;
    private final JsonInput limits;
    private final MessageType schema;
    private org.apache.parquet.io.@Nullable RecordReader<Group> rowGroup;
    private long leftInGroup;
    private long row;

    Rows(ParquetFileReader file, long fileBytes, JsonInput limits) {
      this.file = file;
      this.fileBytes = fileBytes;
      this.limits = limits;
      schema = file.getFileMetaData().getSchema();
    }

    @Override
    public @Nullable DecodedRecord next() throws IOException {
      try {
        while (leftInGroup <= 0) {
          if (!openNextGroup()) {
            return null;
          }
        }
        leftInGroup--;
        row++;
        return DecodedRecord.of(
            row, new ParquetJson(limits).object(requireNonNull(rowGroup).read(), 1));
      } catch (BadRecord e) {
        return DecodedRecord.faulty(new RawRecord(row, "...", true), e);
      } catch (RuntimeException e) {
        throw broken(e);
      }
    }

    private boolean openNextGroup() throws IOException {
      // The library allocates whatever size the footer claims.
      if (row == 0
          && file.getRowGroups().stream()
              .flatMap(group -> group.getColumns().stream())
              .anyMatch(column -> column.getTotalSize() < 0 || column.getTotalSize() > fileBytes)) {
        throw new IOException("it is not valid Parquet: a column is larger than the file");
      }
      PageReadStore pages = file.readNextRowGroup();
      if (pages != null) {
        rowGroup =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        leftInGroup = pages.getRowCount();
      }
      return pages != null;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
