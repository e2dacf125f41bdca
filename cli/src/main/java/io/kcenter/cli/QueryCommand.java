package io.kcenter.cli;

import static io.kcenter.model.Event.NO_TIME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.topics.EventProducer;
import io.kcenter.cli.topics.TopicReader;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.detect.MetricChoice;
import io.kcenter.formats.detect.PlacesReader;
import io.kcenter.formats.detect.PointLayout;
import io.kcenter.formats.detect.ReadOptions;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.job.kafka.KafkaSettings;
import io.kcenter.job.options.KafkaOptions;
import io.kcenter.job.options.QuestionOptions;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "query",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Asks a running job, and prints the answer.")
final class QueryCommand implements Callable<Integer> {
  @Option(
      names = {"--topic", "--query-topic"},
      required = true,
      paramLabel = "TOPIC",
      description = "The job's query topic, or its input topic.")
  private String topic = "";

  @Option(
      names = "--output-topic",
      required = true,
      paramLabel = "TOPIC",
      description = "The job's snapshots.")
  private String outputTopic = "";

  @Option(
      names = "--rejects-topic",
      paramLabel = "TOPIC",
      description = "The job's rejects, to learn why a query was refused.")
  private @Nullable String rejectsTopic;

  @Option(names = "--key", paramLabel = "KEY", description = "The point set. Default: default.")
  private String key = Event.DEFAULT_KEY;

  @Mixin private QuestionOptions question;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description =
          "The job's metric, to read --fixed, --candidates, --within and --reach by. Default: the one that their unit is for, or haversine if they have degrees.")
  private @Nullable String metric;

  /** The metric that the question was read for, where that matters. */
  private @Nullable String assumedMetric;

  @Option(
      names = "--from",
      paramLabel = "X,Y",
      description = "A place to find the furthest point from; repeatable.")
  private List<String> from = new ArrayList<>();

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "In event time, answer as of this time, or now. Default: at once, as of the watermark.")
  private @Nullable String at;

  @Option(names = "--timeout", paramLabel = "DURATION", description = "Default: 30s.")
  private Duration timeout = Duration.ofSeconds(30);

  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    String queryId = UUID.randomUUID().toString();
    Event<double[]> query = query(queryId);
    KafkaSettings settings = kafka.settings();
    List<String> answers =
        Stream.concat(Stream.of(outputTopic), Stream.ofNullable(rejectsTopic)).toList();
    int mostBytes;
    try (Brokers brokers = new Brokers(settings)) {
      brokers.requireTopics(Stream.concat(Stream.of(topic), answers.stream()).toList());
      mostBytes = brokers.mostRecordBytes(topic);
    }
    try (TopicReader reader = TopicReader.fromNow(settings, answers)) {
      try (EventProducer producer = new EventProducer(settings, topic, mostBytes)) {
        if (!producer.offer(query)) {
          throw Failure.usage("the query is larger than the topic's max.message.bytes");
        }
      }
      return awaitAnswer(reader, queryId);
    }
  }

  private Event<double[]> query(String queryId) {
    try {
      List<double[]> places = new ArrayList<>();
      for (String place : from) {
        String[] parts = place.split(",", -1);
        places.add(new double[parts.length]);
        for (int i = 0; i < parts.length; i++) {
          places.get(places.size() - 1)[i] = DecimalMark.POINT.parse(parts[i], "--from");
        }
      }
      Question<double[]> asked = question(places);
      ResolvedQuestion.checkRanges(asked);
      return Event.query(key, queryId, asked)
          .at(
              at == null
                  ? NO_TIME
                  : at.equals("now") ? System.currentTimeMillis() : Times.DEFAULT.parse(at));
    } catch (BadRecord | IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  private Question<double[]> question(List<double[]> places) {
    assumedMetric = metric != null ? metric : question.likelyMetric();
    boolean isOnRoads = RoadMetric.NAME.equalsIgnoreCase(assumedMetric);
    Metric<double[]> chosen =
        MetricChoice.named(requireNonNullElse(assumedMetric, Metrics.euclidean().name()));
    return question.question(
        places,
        new PlacesReader(
            ReadOptions.DETECT, PointLayout.UNKNOWN, chosen, assumedMetric != null, null),
        isOnRoads ? RoadMetric.NAME : chosen.name(),
        Notices::say);
  }

  private int awaitAnswer(TopicReader reader, String queryId) throws IOException {
    for (long start = System.nanoTime();
        Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) < 0; ) {
      for (JsonNode answer : reader.poll()) {
        if (!queryId.equals(answer.path("queryId").textValue())) {
          continue;
        }
        if (answer.has("reason")) {
          Notices.say("the query was rejected: " + answer.path("message").asText());
          return Failure.REJECTS;
        }
        String used = answer.path("metric").asText();
        if (assumedMetric != null && !assumedMetric.equalsIgnoreCase(used)) {
          throw Failure.usage(
              "the question was read for metric "
                  + assumedMetric
                  + ", but the job's is "
                  + used
                  + "; ask again with --metric "
                  + used);
        }
        System.out.write((answer + "\n").getBytes(UTF_8));
        System.out.flush();
        return 0;
      }
    }
    throw Failure.failed(
        "no answer on "
            + outputTopic
            + " within "
            + timeout.toMillis() / 1000.0
            + " s; is a job reading "
            + topic
            + "? An exactly-once job shows answers only at a checkpoint"
            + (rejectsTopic == null ? ", and --rejects-topic would show a refusal" : ""));
  }
}
