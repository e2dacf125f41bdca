package io.kcenter.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.TableReader;
import io.kcenter.formats.read.Unpacking;
import io.kcenter.formats.read.Workbooks;
import io.kcenter.formats.scalar.DecimalMark;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sheet into the lines of a table, a row at a time. A formula gives the value that was
 * saved with it.
 */
public final class ExcelWorkbooks implements Workbooks {
  /**
   * What a number format prints as it is: quoted text, escaped characters, and colours and locales
   * in brackets.
   */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");

  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  /** For the service loader. */
  public ExcelWorkbooks() {}

  @Override
  public List<String> sheets(Path file, Unpacking unpacking, JsonInput limits) throws IOException {
    WorkbookCheck.requireLimits(file, unpacking, limits);
    try (ReadableWorkbook workbook = workbookAt(file)) {
      return workbook
          .getSheets()
          .filter(
              sheet ->
                  sheet.getVisibility() == SheetVisibility.VISIBLE
                      || sheet.getName().equals(unpacking.member()))
          .map(Sheet::getName)
          .filter(Objects::nonNull)
          .toList();
    } catch (RuntimeException e) {
      throw broken(e);
    }
  }

  private static ReadableWorkbook workbookAt(Path file) throws IOException {
    return new ReadableWorkbook(
        file.toFile(), new ReadingOptions(WorkbookCheck.hasStyles(file), true));
  }

  private static IOException broken(RuntimeException e) {
    return new IOException(
        "it is not a valid workbook: "
            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
        e);
  }

  @Override
  public InputStream open(Path file, String sheet) throws IOException {
    ReadableWorkbook workbook = workbookAt(file);
    try {
      return new BufferedInputStream(
          new Lines(
              workbook,
              workbook.findSheet(sheet).orElseThrow().openStream().iterator(),
              WorkbookCheck.countsFrom1904(file)));
    } catch (RuntimeException e) {
      workbook.close();
      throw broken(e);
    }
  }

  private static final class Lines extends InputStream {
    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private final int dayShift;
    private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);
    private int written;

    Lines(ReadableWorkbook workbook, Iterator<Row> rows, boolean countsFrom1904) {
      this.workbook = workbook;
      this.rows = rows;
      dayShift = countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      try {
        if (line.available() == 0 && rows.hasNext()) {
          Row row = rows.next();
          // Empty rows are not stored, but a reject has to name the row as the user sees it.
          String blanks = "\n".repeat(Math.max(0, row.getRowNum() - written - 1));
          written = Math.max(written + 1, row.getRowNum());
          line =
              new ByteArrayInputStream(
                  (blanks + TableReader.line(row.stream().map(this::text).toList(), '\t') + "\n")
                      .getBytes(UTF_8));
        }
        return line.read(buffer, offset, length);
      } catch (RuntimeException e) {
        throw broken(e);
      }
    }

    private String text(@Nullable Cell cell) {
      if (cell == null || cell.getValue() == null) {
        return "";
      }
      if (!(cell.getValue() instanceof BigDecimal number)) {
        return cell.getText().replaceAll("\\R", " ");
      }
      String format =
          LITERALS
              .matcher(requireNonNullElse(cell.getDataFormatString(), ""))
              .replaceAll("")
              .toLowerCase(Locale.ROOT);
      int id = requireNonNullElse(cell.getDataFormatId(), 0);
      // The built-in formats from 27 to 36 and from 50 to 58 are East Asian dates.
      boolean isDate =
          format.matches(".*[dyhs].*") || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      double value = number.doubleValue();
      if (isDate && value >= 0 && value < 3e6) {
        return value < 1
            ? DateTimeFormatter.ISO_LOCAL_TIME.format(cell.asDate())
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(cell.asDate().plusDays(dayShift));
      }
      if (!Double.isFinite(value) || (number.scale() <= 0 && number.scale() > -20)) {
        return Double.isFinite(value) ? number.toPlainString() : cell.getRawValue();
      }
      // Excel stores 59.4 as 59.399999999999999.
      String shortest = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
      // Beside text with decimal commas, 1.125 could pass for 1125.
      return DecimalMark.isAmbiguous(shortest) ? shortest + "0" : shortest;
    }

    @Override
    public void close() throws IOException {
      workbook.close();
    }
  }
}
