package io.kcenter.formats.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a table whose text stays text in a spreadsheet. */
public final class CsvOutput implements Closeable {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)[\\t\\r].*|\\s*[=+\\-@\uff1d\uff0b\uff0d\uff20].+");
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[+-][.,]?\\d[\\d.,]*([eE][+-]?\\d+)?%?\\s*");

  private final CsvGenerator csv;

  public CsvOutput(OutputStream out, char delimiter) throws IOException {
    csv =
        CsvFactory.builder()
            .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
            .build()
            .createGenerator(new OutputStreamWriter(out, UTF_8));
    csv.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
  }

  public void row(List<String> cells) throws IOException {
    csv.writeStartArray();
    for (String cell : cells) {
      csv.writeString(
          FORMULA.matcher(cell).matches() && !NUMBER.matcher(cell).matches() ? "'" + cell : cell);
    }
    csv.writeEndArray();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
