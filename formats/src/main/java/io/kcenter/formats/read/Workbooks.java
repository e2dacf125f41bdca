package io.kcenter.formats.read;

import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Reads spreadsheets. Its library is too large for the cluster jar, so it is found as a service
 * where it is on the class path.
 */
public interface Workbooks {
  /**
   * Returns the names of the sheets that are not hidden, after checking the whole file against the
   * limits.
   */
  List<String> sheets(Path file, Unpacking unpacking, JsonInput limits) throws IOException;

  /**
   * Returns a sheet of a checked file as UTF-8, with a line for each row and tabs between its
   * cells.
   */
  InputStream open(Path file, String sheet) throws IOException;

  static Workbooks find() throws IOException {
    return ServiceLoader.load(Workbooks.class, Workbooks.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "the cluster jar does not read workbooks; use kcenter run, or publish the file with kcenter send"));
  }
}
