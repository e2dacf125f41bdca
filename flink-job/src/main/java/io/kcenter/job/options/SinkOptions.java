package io.kcenter.job.options;

import io.kcenter.job.console.Failure;
import io.kcenter.job.file.LineSink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the output goes. */
public final class SinkOptions {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Snapshots as JSON Lines. Default: standard output.")
  private @Nullable String output;

  @Option(
      names = "--output-topic",
      paramLabel = "TOPIC",
      description = "Snapshots, keyed by clustering key.")
  private @Nullable String outputTopic;

  @Option(
      names = "--rejects",
      paramLabel = "FILE",
      description = "Rejects. Default: standard error for a file, the log for Kafka.")
  private @Nullable String rejects;

  @Option(names = "--rejects-topic", paramLabel = "TOPIC", description = "Rejects.")
  private @Nullable String rejectsTopic;

  @Option(names = "--assignments", paramLabel = "FILE", description = "A label per insert.")
  private @Nullable String assignments;

  @Option(names = "--assignments-topic", paramLabel = "TOPIC", description = "A label per insert.")
  private @Nullable String assignmentsTopic;

  @Option(
      names = "--delivery",
      paramLabel = "GUARANTEE",
      description = "To Kafka: exactly-once (default) or at-least-once.")
  private String delivery = "exactly-once";

  /** One output: a file, a topic, or neither. */
  public record Destination(String role, @Nullable String file, @Nullable String topic) {
    public Destination {
      if (file != null && topic != null) {
        throw Failure.usage("give either --" + role + " or --" + role + "-topic");
      }
    }

    public boolean isSet() {
      return file != null || topic != null;
    }
  }

  public Destination snapshots() {
    return new Destination("output", output, outputTopic);
  }

  public Destination rejects() {
    return new Destination("rejects", rejects, rejectsTopic);
  }

  public Destination assignments() {
    return new Destination("assignments", assignments, assignmentsTopic);
  }

  public List<Destination> destinations() {
    return List.of(snapshots(), rejects(), assignments());
  }

  public List<String> topics() {
    return destinations().stream().map(Destination::topic).filter(Objects::nonNull).toList();
  }

  public DeliveryGuarantee guarantee() {
    return switch (delivery) {
      case "exactly-once" -> DeliveryGuarantee.EXACTLY_ONCE;
      case "at-least-once" -> DeliveryGuarantee.AT_LEAST_ONCE;
      default ->
          throw Failure.usage(
              "--delivery must be exactly-once or at-least-once, not \"" + delivery + "\"");
    };
  }

  /** Refuses outputs that cannot be written, or would overwrite or feed the input or each other. */
  public void check(SourceOptions source, List<String> otherInputs, boolean local)
      throws IOException {
    OutputPaths paths =
        new OutputPaths(
            Stream.concat(Stream.ofNullable(source.input), otherInputs.stream()).toList());
    for (Destination destination : destinations()) {
      String topic = destination.topic();
      if (topic != null && (source.topics.contains(topic) || topic.equals(source.queryTopic))) {
        throw Failure.usage(
            "--" + destination.role() + "-topic must not be a topic that the job reads");
      }
      if (local
          && destination.file() != null
          && !destination.file().equals(LineSink.STANDARD_OUTPUT)) {
        paths.claim(destination.role(), Path.of(destination.file()));
      }
    }
  }
}
