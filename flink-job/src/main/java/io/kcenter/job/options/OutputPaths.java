package io.kcenter.job.options;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.job.console.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Keeps a command's output files apart from its inputs and from each other. */
public final class OutputPaths {
  private final List<Path> used = new ArrayList<>();

  public OutputPaths(List<String> inputs) throws IOException {
    for (String input : inputs) {
      if (Files.isRegularFile(Path.of(input))) {
        used.add(Path.of(input).toRealPath());
      }
    }
  }

  /** Refuses the file of an option if it cannot be written, or is in use. */
  public void claim(String role, Path given) throws IOException {
    Path file = given.toAbsolutePath();
    boolean exists = Files.exists(file);
    Path folder = requireNonNullElse(file.getParent(), file);
    if (Files.isDirectory(file)
        || !(exists || Files.isDirectory(folder))
        || !Files.isWritable(exists ? file : folder)) {
      throw Failure.usage(
          "cannot write --"
              + role
              + " "
              + file
              + ": "
              + (Files.isDirectory(file)
                  ? "it is a folder"
                  : Files.isDirectory(folder) ? "permission denied" : "its folder does not exist"));
    }
    if (!exists || Files.isRegularFile(file)) {
      Path real = exists ? file.toRealPath() : folder.toRealPath().resolve(file.getFileName());
      if (used.contains(real)) {
        throw Failure.usage("--" + role + " " + file + " is also the input or another output");
      }
      used.add(real);
    }
  }
}
