package io.kcenter.cli.embedded;

import io.kcenter.job.Checkpoints;
import io.kcenter.job.Pipeline;
import io.kcenter.job.RunOptions;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/** The stock job on a Flink MiniCluster. */
public final class EmbeddedJob implements AutoCloseable {
  private static final int STOP_SECONDS = 60;

  private final Path scratch;
  private final MiniCluster cluster;
  private final JobID id;
  private final CompletableFuture<JobResult> result;
  private final @Nullable String savepoints;
  private final boolean resumable;
  private final CommitWarnings warnings;

  private EmbeddedJob(
      Path scratch,
      MiniCluster cluster,
      JobID id,
      @Nullable String savepoints,
      boolean resumable,
      CommitWarnings warnings) {
    this.warnings = warnings;
    this.scratch = scratch;
    this.cluster = cluster;
    this.id = id;
    this.result = cluster.requestJobResult(id);
    this.savepoints = savepoints;
    this.resumable = resumable;
  }

  /** Adds a job to an environment. */
  public interface Wiring {
    void build(StreamExecutionEnvironment env) throws Exception;
  }

  public static EmbeddedJob start(RunOptions options) throws Exception {
    return start(options, env -> Pipeline.build(env, options, true));
  }

  /** Starts any job under the options' Flink settings. */
  public static EmbeddedJob start(RunOptions options, Wiring wiring) throws Exception {
    checkFlinkConfDir();
    Path scratch = Files.createTempDirectory("kcenter-flink");
    MiniCluster cluster = null;
    CommitWarnings warnings = null;
    try {
      StreamExecutionEnvironment env = environment(options, scratch, wiring);
      Configuration configuration = new Configuration((Configuration) env.getConfiguration());
      JobGraph graph = env.getStreamGraph().getJobGraph();
      graph.setSavepointRestoreSettings(SavepointRestoreSettings.fromConfiguration(configuration));
      cluster =
          new MiniCluster(
              new MiniClusterConfiguration.Builder()
                  .setConfiguration(configuration)
                  .setCommonBindAddress("127.0.0.1")
                  .setNumSlotsPerTaskManager(graph.getMaximumParallelism())
                  .build());
      warnings =
          CommitWarnings.filterFor(configuration.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY));
      cluster.start();
      cluster.submitJob(graph).get();
      return new EmbeddedJob(
          scratch,
          cluster,
          graph.getJobID(),
          graph.isCheckpointingEnabled()
              ? configuration.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
              : null,
          options.flink.checkpointDir != null,
          warnings);
    } catch (Exception e) {
      if (warnings != null) {
        warnings.close();
      }
      if (cluster != null) {
        cluster.close();
      }
      FileUtils.deleteDirectory(scratch.toFile());
      throw e;
    }
  }

  /** Flink reads that folder in a static initializer, and dies there if it is one of Flink 1.x. */
  private static void checkFlinkConfDir() {
    String folder = System.getenv("FLINK_CONF_DIR");
    if (folder != null && !Files.exists(Path.of(folder, "config.yaml"))) {
      throw Failure.usage(
          "FLINK_CONF_DIR names a folder without config.yaml; unset it, since an embedded run does not use it");
    }
  }

  private static StreamExecutionEnvironment environment(
      RunOptions options, Path scratch, Wiring wiring) throws Exception {
    try {
      Configuration configuration = defaults(options, scratch);
      configuration.addAll(options.flink.explicit());
      StreamExecutionEnvironment env = new StreamExecutionEnvironment(configuration);
      wiring.build(env);
      return env;
    } catch (IllegalArgumentException e) {
      throw Failure.usage(e);
    }
  }

  private static Configuration defaults(RunOptions options, Path scratch) throws IOException {
    Configuration configuration =
        Configuration.fromMap(
            Map.of(
                "jobmanager.bind-host", "127.0.0.1",
                "taskmanager.bind-host", "127.0.0.1",
                "rest.bind-address", "127.0.0.1",
                "rest.address", "127.0.0.1",
                "rest.bind-port", "0",
                "pipeline.name", "kcenter",
                "io.tmp.dirs", scratch.toString(),
                "web.tmpdir", scratch.toString(),
                "execution.checkpointing.dir", "file://" + scratch.resolve("checkpoints"),
                // A broker may come back; a file that failed once would fail again.
                "restart-strategy.type", options.usesKafka() ? "exponential-delay" : "none"));
    if (options.flink.checkpointDir != null
        && !options.flink.explicit().contains(StateRecoveryOptions.SAVEPOINT_PATH)) {
      configuration.addAll(
          Checkpoints.resumingFrom(
              options.flink.explicit().get(CheckpointingOptions.CHECKPOINTS_DIRECTORY)));
    }
    return configuration;
  }

  /**
   * Waits for the end of input and returns the result, or stops the job when asked and returns
   * nothing.
   */
  public Optional<JobExecutionResult> await(Future<?> stop) throws Exception {
    long lastFailure = 0;
    while (!stop.isDone()) {
      try {
        return Optional.of(
            result
                .get(500, TimeUnit.MILLISECONDS)
                .toJobExecutionResult(getClass().getClassLoader()));
      } catch (TimeoutException stillRunning) {
        lastFailure = reportRestart(lastFailure);
      }
    }
    stop();
    return Optional.empty();
  }

  /** Flink's log is off, and a job that keeps restarting must not look healthy. */
  private long reportRestart(long lastFailure) throws Exception {
    if (cluster.getJobStatus(id).get() != JobStatus.RESTARTING) {
      return lastFailure;
    }
    ErrorInfo failure =
        cluster
            .getExecutionGraph(id)
            .thenApply(
                graph ->
                    StreamSupport.stream(graph.getAllExecutionVertices().spliterator(), false)
                        .flatMap(
                            vertex -> vertex.getCurrentExecutionAttempt().getFailureInfo().stream())
                        .findFirst()
                        .orElse(graph.getFailureInfo()))
            .get();
    if (failure == null || failure.getTimestamp() == lastFailure) {
      return lastFailure;
    }
    Notices.say(
        "restarting from the last checkpoint after: "
            + Failure.of(failure.getException()).getMessage());
    return failure.getTimestamp();
  }

  /** A savepoint commits the output so far, and is where the next run resumes. */
  private void stop() throws Exception {
    if (savepoints == null || cluster.getJobStatus(id).get() != JobStatus.RUNNING) {
      return;
    }
    try {
      String path =
          cluster
              .stopWithSavepoint(
                  id,
                  savepoints,
                  false,
                  resumable ? SavepointFormatType.CANONICAL : SavepointFormatType.NATIVE)
              .get(STOP_SECONDS, TimeUnit.SECONDS);
      if (resumable) {
        Notices.say("stopped; the next run resumes from " + path);
      }
    } catch (ExecutionException | TimeoutException e) {
      if (!result.isDone() || !result.get().isSuccess()) {
        Notices.say("stopped without a final checkpoint: " + Failure.of(e).getMessage());
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (warnings) {
      cluster.closeAsync().join();
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }
}
