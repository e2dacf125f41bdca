package io.kcenter.formats.read;

import io.kcenter.formats.parse.JsonInput;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of an input, in order. */
public interface RecordReader extends Closeable {

  int SAMPLE_RECORDS = 1000;
  int SAMPLE_CHARACTERS = 2_000_000;
  int WIDE = 10_000;

  /** Returns the next record, or null at the end. */
  @Nullable DecodedRecord next() throws IOException;

  /** Frees what the reader has opened itself; the input is its caller's to close. */
  @Override
  default void close() throws IOException {}

  static RecordReader jsonLines(TextInput in, JsonInput json) {
    return () -> {
      RawRecord line = RawRecord.nextLine(in, json.mostBytes());
      while (line != null && line.isBlank()) {
        line = RawRecord.nextLine(in, json.mostBytes());
      }
      return line == null ? null : DecodedRecord.json(line, json);
    };
  }

  /** Returns the first records, as many as are useful to look at and fit in little memory. */
  default List<DecodedRecord> sample() throws IOException {
    List<DecodedRecord> sample = new ArrayList<>();
    for (long size = 0; sample.size() < SAMPLE_RECORDS && size < SAMPLE_CHARACTERS; ) {
      DecodedRecord record = next();
      if (record == null) {
        break;
      }
      sample.add(record);
      // A few rows of a very wide table show as much as many, and each cell is looked at often.
      size +=
          Math.max(
              record.text().length(), record.value().size() > WIDE ? SAMPLE_CHARACTERS / 3 + 1 : 0);
    }
    return sample;
  }
}
