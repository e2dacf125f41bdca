package io.kcenter.job.options;

import io.kcenter.formats.BadRecord;
import io.kcenter.formats.scalar.Times;
import io.kcenter.job.console.Failure;
import io.kcenter.job.kafka.KafkaSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where events come from. */
public final class SourceOptions {
  @Option(names = "--input", paramLabel = "FILE", description = "A file, or - for standard input.")
  public @Nullable String input;

  @Option(
      names = "--topic",
      paramLabel = "TOPIC",
      split = ",",
      description = "Kafka topics to read.")
  public List<String> topics = new ArrayList<>();

  @Option(
      names = "--query-topic",
      paramLabel = "TOPIC",
      description = "A separate topic for queries.")
  public @Nullable String queryTopic;

  @Option(
      names = "--starting-offsets",
      paramLabel = "WHERE",
      description =
          "earliest (default), latest, committed or a time. A restore goes on from its own offsets.")
  private String start = "earliest";

  @Option(
      names = {"--group-id", "--group"},
      paramLabel = "NAME",
      description = "The consumer group; it also names the job's transactions.")
  private @Nullable String group;

  @Option(names = "--bounded", description = "Stop at the offsets that the topics have now.")
  public boolean bounded;

  public void check() {
    if ((input == null) == topics.isEmpty()) {
      throw Failure.usage("give either --input FILE, or --bootstrap-servers and --topic");
    }
    if (input != null && (queryTopic != null || bounded || !start.equals("earliest"))) {
      throw Failure.usage(
          "--query-topic, --starting-offsets and --bounded need --topic, not --input");
    }
  }

  public boolean startsAtEarliest() {
    return start.equals("earliest");
  }

  /** Returns the consumer group; by default it is named after the input. */
  public String group(KafkaSettings kafka) {
    String named = group != null ? group : kafka.get(ConsumerConfig.GROUP_ID_CONFIG);
    return named != null
        ? named
        : "kcenter-" + (input != null ? Path.of(input).getFileName() : String.join("+", topics));
  }

  /** Returns where to start, or null for the group's committed offsets. */
  public @Nullable OffsetsInitializer startingOffsets() {
    try {
      return switch (start) {
        case "earliest" -> OffsetsInitializer.earliest();
        case "latest" -> OffsetsInitializer.latest();
        case "committed" -> null;
        default -> OffsetsInitializer.timestamp(Times.DEFAULT.parse(start));
      };
    } catch (BadRecord e) {
      throw Failure.usage(
          "--starting-offsets must be earliest, latest, committed or a time, not \""
              + start
              + "\"");
    }
  }
}
