package io.kcenter.formats.read;

import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.ServiceLoader;

/**
 * A format whose library is too large for the cluster jar. It is found as a service where it is on
 * the class path.
 */
public interface FileFormat {
  InputFormat format();

  /** Opens a regular file. Its records are JSON objects. */
  RecordReader open(Path file, JsonInput limits) throws IOException;

  /** Returns the EPSG code that the file declares for its geometries, or 0. */
  int srid(Path file) throws IOException;

  static FileFormat of(InputFormat format) throws IOException {
    for (FileFormat found :
        ServiceLoader.load(FileFormat.class, FileFormat.class.getClassLoader())) {
      if (found.format() == format) {
        return found;
      }
    }
    throw new IOException(
        "the cluster jar does not read "
            + format.name().toLowerCase(Locale.ROOT)
            + "; use kcenter run, or publish the file with kcenter send");
  }
}
