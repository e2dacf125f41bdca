package io.kcenter.cli;

import io.kcenter.cli.topics.EventProducer;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.detect.FormatDetector;
import io.kcenter.formats.detect.Purpose;
import io.kcenter.formats.read.EventFile;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.job.console.ProgressLine;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.job.kafka.KafkaSettings;
import io.kcenter.job.options.KafkaOptions;
import io.kcenter.job.options.RecordOptions;
import io.kcenter.job.records.EitherSink;
import io.kcenter.model.Reject;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "send",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Publishes a file's events to a topic, keyed by clustering key.")
final class SendCommand implements Callable<Integer> {
  @Option(
      names = "--input",
      required = true,
      paramLabel = "FILE",
      description = "A file, or - for standard input.")
  private String input = "";

  @Option(
      names = "--topic",
      required = true,
      paramLabel = "TOPIC",
      description = "The job's input topic.")
  private String topic = "";

  @Option(
      names = "--create-topic",
      description = "Create the topic, with one partition, if it is missing.")
  private boolean create;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = "The job's metric; haversine puts the longitude first.")
  private @Nullable String metric;

  @Mixin private KafkaOptions kafka;
  @Mixin private RecordOptions records;

  private long sent;
  private long rejected;

  @Override
  public Integer call() {
    KafkaSettings settings = kafka.settings();
    FormatDetector detected = FormatDetector.of(input, records.resolve().forMetric(metric));
    int mostBytes;
    try (Brokers brokers = new Brokers(settings)) {
      if (create) {
        brokers.createTopic(topic, 1);
      } else {
        brokers.requireTopics(List.of(topic));
      }
      mostBytes = brokers.mostRecordBytes(topic);
    }

    // The file's name keeps numbered rows of two files apart.
    EventFile file =
        detected.plan(new Purpose(metric, true, true), detected.bytes().name(), Notices::say);
    try (EventProducer producer = new EventProducer(settings, topic, mostBytes);
        ProgressLine progress = new ProgressLine(Notices.isTerminal(), "sent")) {
      file.forEach(
          new EitherSink(
              record -> {
                progress.step();
                if (record.isLeft()) {
                  reject(record.left());
                } else if (producer.offer(record.right(), records.demandField() != null)) {
                  sent++;
                } else {
                  reject(
                      new BadRecord(
                              Reason.LIMIT,
                              "the event is larger than the topic's max.message.bytes")
                          .toReject(record.right().origin(), JsonOutput.eventText(record.right())));
                }
              }));
    }
    if (records.demandField() != null) {
      Notices.say("the job reads the demands only with --demand-field demand");
    }
    Notices.say(Notices.count(sent) + " sent, " + Notices.count(rejected) + " rejected");
    return rejected > 0 ? Failure.REJECTS : 0;
  }

  private void reject(Reject reject) {
    rejected++;
    System.err.println(JsonOutput.rejectText(reject));
  }
}
