package io.kcenter.formats.read;

import io.kcenter.formats.parse.JsonInput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A file in a zip archive, an array of an .npz, or a sheet of a workbook. */
record Member(String name, boolean isSheet, Unpacking unpacking) implements Serializable {
  /**
   * What archivers and publishers put beside the data, and the parts of a shapefile other than its
   * first.
   */
  private static final Pattern BESIDE_THE_DATA =
      Pattern.compile(
          "(?i)(.*/)?(__MACOSX/.*|\\..*|(readme|licen[cs]e)[^/]*|.*\\.(pdf|docx?|html?|md|png|jpe?g|xml|dbf|shx|prj|cpg|sbn|sbx|qmd|qpj))");

  /** Returns those that may hold points. */
  static List<Member> allIn(Path file, Unpacking unpacking, JsonInput limits) throws IOException {
    List<String> names;
    try (ZipFile zip = Unpacking.zipAt(file)) {
      names = zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    } catch (IllegalArgumentException e) {
      throw new IOException("it is not a valid zip archive: " + e.getMessage(), e);
    }
    if (names.contains("content.xml") || names.contains("xl/workbook.bin")) {
      throw new IOException(ForeignFormats.OTHER_WORKBOOK);
    }
    boolean isWorkbook = names.contains("xl/workbook.xml");
    return (isWorkbook ? Workbooks.find().sheets(file, unpacking, limits) : names)
        .stream()
            .filter(
                name ->
                    isWorkbook
                        || name.equals(unpacking.member())
                        || !BESIDE_THE_DATA.matcher(name).matches())
            .map(name -> new Member(name, isWorkbook, unpacking))
            .toList();
  }

  InputStream open(Path file) throws IOException {
    InputStream in = isSheet ? Workbooks.find().open(file, name) : openIfThere(file);
    if (in == null) {
      throw new IOException("it no longer holds " + name);
    }
    return in;
  }

  @Nullable InputStream openIfThere(Path file) throws IOException {
    ZipFile zip = Unpacking.zipAt(file);
    boolean isHandedOn = false;
    try {
      ZipEntry entry = zip.getEntry(name);
      if (entry == null) {
        return null;
      }
      InputStream in =
          new BufferedInputStream(unpacking.open(zip, entry, false), 1 << 16) {
            @Override
            public void close() throws IOException {
              zip.close();
            }
          };
      isHandedOn = true;
      return in;
    } finally {
      if (!isHandedOn) {
        zip.close();
      }
    }
  }
}
