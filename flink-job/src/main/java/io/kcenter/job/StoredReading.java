package io.kcenter.job;

import io.kcenter.formats.detect.TopicReading;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.core.fs.CloseableRegistry;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.CompletedCheckpointStorageLocation;
import org.apache.flink.runtime.state.DefaultOperatorStateBackendBuilder;
import org.apache.flink.runtime.state.OperatorStateBackend;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.filesystem.AbstractFsCheckpointStorageAccess;
import org.jspecify.annotations.Nullable;

/**
 * Looks into the checkpoint that a job is going to restore, for how it read its topics. The metric
 * is part of the job's graph, so this has to be known before the job starts.
 */
final class StoredReading {
  static final String STATE = "kcenter-reading";

  /** The input operator's, which every release has written. */
  private static final String METRIC_STATE = "kcenter-metric";

  private StoredReading() {}

  /** Returns the reading, or null for a job that starts afresh. */
  static @Nullable TopicReading in(ReadableConfig flink) throws IOException {
    String checkpoint = Checkpoints.restored(flink);
    if (checkpoint == null) {
      return null;
    }
    List<OperatorStateHandle> handles = handles(checkpoint);
    String reading = firstValue(handles, STATE);
    String metric = firstValue(handles, METRIC_STATE);
    return reading != null
        ? TopicReading.fromJson(reading)
        : metric != null ? TopicReading.beforeDetection(metric) : null;
  }

  private static List<OperatorStateHandle> handles(String checkpoint) throws IOException {
    CompletedCheckpointStorageLocation location =
        AbstractFsCheckpointStorageAccess.resolveCheckpointPointer(checkpoint);
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(location.getMetadataHandle().openInputStream()))) {
      CheckpointMetadata metadata =
          org.apache.flink.runtime.checkpoint.Checkpoints.loadCheckpointMetadata(
              in, StoredReading.class.getClassLoader(), checkpoint);
      return metadata.getOperatorStates().stream()
          .flatMap(operator -> operator.getStates().stream())
          .flatMap(subtask -> subtask.getManagedOperatorState().stream())
          .toList();
    }
  }

  private static @Nullable String firstValue(List<OperatorStateHandle> handles, String name)
      throws IOException {
    for (OperatorStateHandle handle : handles) {
      if (handle.getStateNameToPartitionOffsets().containsKey(name)) {
        try (OperatorStateBackend backend =
            new DefaultOperatorStateBackendBuilder(
                    StoredReading.class.getClassLoader(),
                    new ExecutionConfig(),
                    false,
                    List.of(handle),
                    new CloseableRegistry())
                .build()) {
          Iterator<String> values =
              backend.getListState(new ListStateDescriptor<>(name, Types.STRING)).get().iterator();
          if (values.hasNext()) {
            return values.next();
          }
        } catch (Exception e) {
          throw new IOException("cannot read " + name + " in the checkpoint", e);
        }
      }
    }
    return null;
  }
}
