package io.kcenter.job;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.job.console.Notices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds where a job left off, in a folder on any file system that Flink knows. */
public final class Checkpoints {
  /** A job's folder, a checkpoint's, and its file. */
  private static final int DEPTH = 3;

  private Checkpoints() {}

  /**
   * Returns the options that resume from the latest checkpoint or savepoint in a folder; none if it
   * has none.
   */
  public static Configuration resumingFrom(String folder) throws IOException {
    Configuration configuration = new Configuration();
    latest(folder)
        .ifPresent(
            metadata -> {
              Path checkpoint = metadata.getPath().getParent();
              Notices.say(
                  "resuming from "
                      + (checkpoint.toUri().getScheme().equals("file")
                          ? checkpoint.getPath()
                          : checkpoint));
              configuration.set(StateRecoveryOptions.SAVEPOINT_PATH, checkpoint.toString());
              // Claimed, it is deleted once a newer one is complete.
              configuration.set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM);
            });
    return configuration;
  }

  /** Returns the checkpoint that a job is going to restore, or null. */
  static @Nullable String restored(ReadableConfig flink) throws IOException {
    String checkpoint = flink.get(StateRecoveryOptions.SAVEPOINT_PATH);
    String folder = flink.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY);
    // Under high availability Flink finds the checkpoint by itself, in a folder named after the
    // job's fixed id.
    String job = flink.get(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID);
    return folder != null
            && job != null
            && !flink.get(HighAvailabilityOptions.HA_MODE).equalsIgnoreCase("none")
        ? latest(folder + "/" + job)
            .map(metadata -> metadata.getPath().getParent().toString())
            .orElse(checkpoint)
        : checkpoint;
  }

  /** Returns when that checkpoint's file was written, or the present if there is none. */
  static long timeOfRestored(ReadableConfig flink) throws IOException {
    String checkpoint = restored(flink);
    return (checkpoint == null
            ? Optional.<FileStatus>empty()
            : latest(checkpoint.replaceFirst("/_metadata$", "")))
        .map(FileStatus::getModificationTime)
        .orElseGet(System::currentTimeMillis);
  }

  /** Returns the file that completed the latest checkpoint or savepoint. */
  public static Optional<FileStatus> latest(String folder) throws IOException {
    List<FileStatus> found = new ArrayList<>();
    collect(new Path(folder), DEPTH, found);
    return found.stream().max(Comparator.comparingLong(FileStatus::getModificationTime));
  }

  private static void collect(Path folder, int depth, List<FileStatus> found) throws IOException {
    FileStatus[] entries =
        folder.getFileSystem().exists(folder) ? folder.getFileSystem().listStatus(folder) : null;
    for (FileStatus entry : requireNonNullElse(entries, new FileStatus[0])) {
      if (entry.getPath().getName().equals("_metadata")) {
        found.add(entry);
      } else if (entry.isDir() && depth > 1) {
        collect(entry.getPath(), depth - 1, found);
      }
    }
  }
}
