package io.kcenter.cli.solve;

import io.kcenter.job.console.Failure;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** Writes files beside their places, and puts them there only once all are complete. */
public final class Replacements implements Closeable {
  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The places, by their drafts. */
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  public void write(Path file, Content content) {
    try {
      // A device or a pipe cannot be replaced, and a link is to stay one.
      boolean exists = Files.exists(file);
      Path target =
          exists && !Files.isRegularFile(file)
              ? file
              : draftFor(exists ? file.toRealPath() : file.toAbsolutePath());
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
        content.writeTo(out);
      }
    } catch (IOException e) {
      throw Failure.failed("cannot write " + file + ": " + e.getMessage());
    }
  }

  private Path draftFor(Path place) throws IOException {
    Path draft = Files.createFile(place.resolveSibling(".kcenter-" + UUID.randomUUID()));
    draft.toFile().deleteOnExit();
    drafts.put(draft, place);
    if (Files.exists(place)
        && Files.getFileAttributeView(place, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(place));
    }
    return draft;
  }

  public void commit() throws IOException {
    for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
      Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    for (Path draft : drafts.keySet()) {
      Files.deleteIfExists(draft);
    }
  }
}
