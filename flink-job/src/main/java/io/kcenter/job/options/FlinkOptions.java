package io.kcenter.job.options;

import io.kcenter.job.console.Failure;
import io.kcenter.operators.internal.config.Ranges;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How Flink runs the job. */
public final class FlinkOptions {
  private static final Duration DEFAULT_CHECKPOINT_INTERVAL = Duration.ofSeconds(10);

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Subtasks. Default: 1, or the cluster's.")
  private @Nullable Integer parallelism;

  @Option(
      names = "--checkpoint-dir",
      paramLabel = "FOLDER",
      description = "Keep checkpoints here; an embedded run resumes from the latest.")
  public @Nullable String checkpointDir;

  @Option(
      names = "--resume",
      description =
          "On a cluster, start from the latest checkpoint in --checkpoint-dir, if there is one.")
  public boolean resume;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "DURATION",
      description = "Default: 10s, with Kafka or --checkpoint-dir.")
  private @Nullable Duration checkpointInterval;

  @Option(names = "-D", paramLabel = "OPTION=VALUE", description = "A Flink option; repeatable.")
  private List<String> properties = new ArrayList<>();

  /** Returns what the user set, which overrides all else. */
  public Configuration explicit() {
    if (resume && checkpointDir == null) {
      throw Failure.usage("--resume needs --checkpoint-dir");
    }
    Configuration configuration = new Configuration();
    if (parallelism != null) {
      configuration.set(
          CoreOptions.DEFAULT_PARALLELISM, (int) Ranges.atLeast("parallelism", parallelism, 1));
    }
    if (checkpointInterval != null) {
      configuration.set(
          CheckpointingOptions.CHECKPOINTING_INTERVAL,
          Duration.ofMillis(Ranges.millis("checkpoint-interval", checkpointInterval, 10)));
    }
    if (checkpointDir != null) {
      configuration.set(
          CheckpointingOptions.CHECKPOINTS_DIRECTORY,
          checkpointDir.contains(":/")
              ? checkpointDir
              : "file://" + Path.of(checkpointDir).toAbsolutePath());
      configuration.set(
          CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
          ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }
    for (String property : properties) {
      String[] parts = property.split("=", 2);
      if (parts.length < 2) {
        throw Failure.usage("-D takes OPTION=VALUE");
      }
      configuration.setString(parts[0], parts[1]);
    }
    return configuration;
  }

  /** Returns the job's preferences for what neither the user nor the cluster has set. */
  public Configuration defaults(ReadableConfig given, boolean usesKafka) {
    Configuration defaults = new Configuration();
    defaults.set(
        PipelineOptions.GENERIC_TYPES,
        given.getOptional(PipelineOptions.GENERIC_TYPES).orElse(false));
    defaults.set(
        PipelineOptions.OBJECT_REUSE, given.getOptional(PipelineOptions.OBJECT_REUSE).orElse(true));
    boolean streaming = given.get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.STREAMING;
    if (streaming
        && (usesKafka || checkpointDir != null)
        && given.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL).isEmpty()) {
      defaults.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, DEFAULT_CHECKPOINT_INTERVAL);
    }
    return defaults;
  }
}
