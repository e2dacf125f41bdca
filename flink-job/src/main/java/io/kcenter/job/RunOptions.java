package io.kcenter.job;

import io.kcenter.job.options.ClusteringOptions;
import io.kcenter.job.options.FlinkOptions;
import io.kcenter.job.options.KafkaOptions;
import io.kcenter.job.options.RecordOptions;
import io.kcenter.job.options.RegistryOptions;
import io.kcenter.job.options.SinkOptions;
import io.kcenter.job.options.SourceOptions;
import io.kcenter.job.options.TimeOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** All options of {@code run}, embedded or on a cluster. */
@Command(name = "kcenter-job", sortOptions = false, abbreviateSynopsis = true)
public final class RunOptions {
  @Mixin public SourceOptions source;
  @Mixin public KafkaOptions kafka;
  @Mixin public RegistryOptions registry;
  @Mixin public SinkOptions sinks;
  @Mixin public ClusteringOptions clustering;
  @Mixin public TimeOptions time;
  @Mixin public RecordOptions records;
  @Mixin public FlinkOptions flink;

  public boolean usesKafka() {
    return !source.topics.isEmpty() || !sinks.topics().isEmpty();
  }
}
