package io.kcenter.job.options;

import io.kcenter.formats.detect.PlacesReader;
import io.kcenter.operators.internal.SettingsBuilder;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.configuration.MemorySize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the operator computes, and when. */
public final class ClusteringOptions {
  private static final Duration KAFKA_INTERVAL = Duration.ofSeconds(10);

  @Mixin public AskingOptions asking;

  @Option(
      names = "--every",
      paramLabel = "DURATION",
      description =
          "A snapshot of each changed key this often. Default on Kafka, with no other trigger: 10s.")
  private @Nullable Duration every;

  @Option(
      names = "--every-events",
      paramLabel = "N",
      description = "A snapshot after this many updates of a key.")
  private @Nullable Long everyEvents;

  @Option(
      names = "--on-change",
      description = "A snapshot whenever the centers or the radius have to change.")
  private boolean onChange;

  @Option(
      names = "--ttl",
      paramLabel = "DURATION",
      description = "Expire an id this long after its latest insert.")
  private @Nullable Duration ttl;

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "Keep each key's most recently inserted ids.")
  private @Nullable Integer last;

  @Option(names = "--stable", description = "Keep centers while the certificate holds.")
  private boolean stable;

  @Option(names = "--sizes", description = "Count the points of each cluster.")
  private boolean sizes;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "Split each key by id over this many shards.")
  private int shards = 1;

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      description = "Each subtask's heap for live nets. Default: they share a third of the heap.")
  private @Nullable MemorySize cacheSize;

  public @Nullable String metric() {
    return asking.metric();
  }

  /** Whether the meaning of time matters. */
  public boolean usesTime() {
    return every != null || ttl != null;
  }

  /** Returns the builder, without the time mode. */
  public SettingsBuilder<double[]> builder(
      PlacesReader places, boolean fromKafka, boolean eventTime, Consumer<String> notices) {
    SettingsBuilder<double[]> builder =
        asking.builder(places.metric(), asking.question(places, notices));
    builder.shards(shards);
    Optional.ofNullable(every).ifPresent(builder::every);
    Optional.ofNullable(everyEvents).ifPresent(builder::everyEvents);
    Optional.ofNullable(ttl).ifPresent(builder::ttl);
    Optional.ofNullable(last).ifPresent(builder::last);
    Optional.ofNullable(cacheSize).ifPresent(size -> builder.cacheBytes = size.getBytes());
    builder.onChange = onChange;
    builder.stable = stable;
    builder.sizes = sizes;
    if (fromKafka && every == null && everyEvents == null && !onChange) {
      if (shards > 1 && !eventTime) {
        notices.accept(
            "shards in arrival time answer only queries; add --time event for a snapshot every 10s");
      } else {
        builder.every(KAFKA_INTERVAL);
      }
    }
    return builder;
  }
}
