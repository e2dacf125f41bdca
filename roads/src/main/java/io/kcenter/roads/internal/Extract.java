package io.kcenter.roads.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * An OpenStreetMap file.
 *
 * @param digest of its content, which names its graph in the cache
 */
record Extract(String path, String digest) implements Serializable {
  static Extract at(Path file) {
    if (!Files.isRegularFile(file)) {
      throw refusal(
          file.toString(), Files.isDirectory(file) ? "it is a folder" : "there is no such file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return new Extract(
          file.toAbsolutePath().toString(), HexFormat.of().formatHex(digest.digest(), 0, 16));
    } catch (IOException e) {
      throw refusal(file.toString(), e.toString());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** A job's subtasks may be on other machines, and may start long after it was submitted. */
  void checkUnchanged() {
    if (!Files.isRegularFile(Path.of(path)) || !at(Path.of(path)).digest.equals(digest)) {
      throw refusal(
          path,
          "it is missing here, or is not the file that the job was started with; put that file at this path on every machine, or start the job again");
    }
  }

  static IllegalArgumentException refusal(String path, String why) {
    return new IllegalArgumentException("cannot use the roads in " + path + ": " + why);
  }
}
