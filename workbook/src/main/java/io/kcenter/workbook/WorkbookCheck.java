package io.kcenter.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.TextInput;
import io.kcenter.formats.read.Unpacking;
import io.kcenter.formats.read.XmlInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Goes through a workbook's parts once before the library does, which trusts their sizes and the
 * addresses of their cells.
 */
final class WorkbookCheck {
  /** Excel's own last cell is XFD1048576. */
  private static final Pattern ADDRESS = Pattern.compile("[A-Z]{0,3}\\d{1,7}");

  private static final Pattern READ = Pattern.compile("(?i).*\\.(xml|rels)");
  private static final Pattern NEVER_READ =
      Pattern.compile(
          "(?i)(docProps|customXml|xl/(theme|drawings|charts|pivot\\w+|externalLinks|calcChain|comments)).*");

  private WorkbookCheck() {}

  static void requireLimits(Path file, Unpacking unpacking, JsonInput limits) throws IOException {
    try (ZipFile zip = Unpacking.zipAt(file)) {
      for (ZipEntry part : Collections.list(zip.entries())) {
        if (READ.matcher(part.getName()).matches()
            && !NEVER_READ.matcher(part.getName()).matches()) {
          boolean isSheet = part.getName().startsWith("xl/worksheets/");
          try (InputStream in = unpacking.open(zip, part, !isSheet)) {
            check(new XmlInput(new TextInput(in, null, line -> {}), limits), isSheet, limits);
          }
        }
      }
    }
  }

  private static void check(XmlInput xml, boolean isSheet, JsonInput limits) throws IOException {
    for (long rowSize = 0; xml.advance(); ) {
      String element = xml.started();
      String address = element.equals("c") || element.equals("row") ? xml.attribute("r") : null;
      if (isSheet && address != null && !ADDRESS.matcher(address).matches()) {
        throw new IOException(
            "it is not a valid workbook: a cell has an address that no sheet has");
      }
      rowSize =
          element.equals("row") || element.equals("si")
              ? 0
              : rowSize + xml.text().length() + (element.equals("c") && isSheet ? 1 : 0);
      if (rowSize > limits.mostBytes()) {
        throw new IOException(
            "a row or a text in it is larger than "
                + limits.mostBytes()
                + " bytes (--max-record-size)");
      }
    }
  }

  static boolean hasStyles(Path file) throws IOException {
    try (ZipFile zip = Unpacking.zipAt(file)) {
      return zip.getEntry("xl/styles.xml") != null;
    }
  }

  /** The library knows this only where it is written as "true", and Excel writes "1". */
  static boolean countsFrom1904(Path file) throws IOException {
    try (ZipFile zip = Unpacking.zipAt(file);
        InputStream in = zip.getInputStream(zip.getEntry("xl/workbook.xml"))) {
      return new String(in.readNBytes(1 << 16), UTF_8).contains("date1904=\"1\"");
    }
  }
}
