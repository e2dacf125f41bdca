package io.kcenter.job;

import io.kcenter.core.Metric;
import io.kcenter.formats.detect.FormatDetector;
import io.kcenter.formats.detect.PlacesReader;
import io.kcenter.formats.detect.PointLayout;
import io.kcenter.formats.detect.Purpose;
import io.kcenter.formats.detect.ReadOptions;
import io.kcenter.formats.detect.TopicDetector;
import io.kcenter.formats.detect.TopicReading;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.MessageDecoder;
import io.kcenter.formats.parse.MessageParser;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.read.EventFile;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.registry.WireFormat;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.job.file.OrderedFileSource;
import io.kcenter.job.kafka.TopicSampler;
import io.kcenter.job.kafka.TopicSources;
import io.kcenter.job.records.EitherSink;
import io.kcenter.job.records.JobReceiver;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.SettingsBuilder;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.time.Watermarks;
import io.kcenter.state.internal.codec.CodecType;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.jspecify.annotations.Nullable;

/**
 * The job's input, added to an environment.
 *
 * @param records events, and rejects of what could not become one
 * @param settings the operator's, for their metric and time
 * @param reading how topics are read, as JSON for checkpoints; null for a file
 * @param sampled whether that comes from a sample rather than from a checkpoint
 * @param topics the names and ids of the topics with events
 */
record Inputs(
    List<DataStream<Either<Reject, Event<double[]>>>> records,
    Settings<double[]> settings,
    @Nullable String reading,
    boolean sampled,
    List<String> topics) {

  static Inputs fromFile(
      StreamExecutionEnvironment env, RunOptions options, String input, boolean embedded)
      throws IOException {
    if (options.registry.isSet()) {
      throw Failure.usage("--schema-registry needs --topic, not --input");
    }
    FormatDetector detected =
        FormatDetector.of(input, options.records.resolve().forMetric(options.clustering.metric()));
    if (detected.bytes().isStream() && !embedded) {
      throw Failure.usage(
          "a cluster cannot read standard input or a pipe; use a file that its workers can see, or Kafka");
    }
    if (detected.bytes().isStream()) {
      if (options.flink.checkpointDir != null) {
        throw Failure.usage(
            "--checkpoint-dir needs an input that can be read again, not standard input or a pipe");
      }
      env.configure(new Configuration().set(RestartStrategyOptions.RESTART_STRATEGY, "none"));
    }
    boolean timed = options.time.isEventTime(options.clustering.usesTime() && detected.hasTimes());
    if (timed && !detected.hasTimeField() && !detected.hasTimes()) {
      throw Failure.usage(
          detected.bytes().name()
              + " has no time field for --time event; name one with --time-field");
    }

    // The source rejects absurd times itself, and lets a whole file lie in the future.
    Settings.Time time =
        timed ? options.time.eventTime().withMaxFuture(null) : Settings.Time.ARRIVAL;
    Settings<double[]> settings =
        settings(
            options,
            detected.metric(options.clustering.metric()),
            detected.layout(options.clustering.metric()),
            time);

    detected.requireDimension(settings.limits().maxDimension());
    EventFile file =
        detected
            .plan(
                new Purpose(options.clustering.metric(), timed, options.clustering.usesTime()),
                "",
                Notices::say)
            .readFor(new JobReceiver(settings));
    if (options.clustering.usesTime()) {
      Notices.say(
          timed
              ? "--every and --ttl follow the events' own times"
              : "--every and --ttl follow the clock"
                  + (detected.hasTimes() ? "" : ", since the input has no times"));
    }
    OrderedFileSource source =
        new OrderedFileSource(
            file, timed ? options.time.ordering(settings) : null, embedded && Notices.isTerminal());
    return new Inputs(
        List.of(
            env.fromSource(source, WatermarkStrategy.noWatermarks(), "file", EitherSink.type())
                .setParallelism(1)
                .uid("kcenter-file")),
        settings,
        null,
        false,
        List.of());
  }

  static Inputs fromKafka(
      StreamExecutionEnvironment env,
      RunOptions options,
      List<String> topics,
      Consumer<String> notices)
      throws IOException {
    ReadOptions format = options.records.resolve();
    if (!List.of(
            InputFormat.AUTO,
            InputFormat.JSONL,
            InputFormat.JSON,
            InputFormat.GEOJSON,
            InputFormat.COLUMNS,
            InputFormat.DEBEZIUM)
        .contains(format.format())) {
      throw Failure.usage(
          "Kafka records must be JSON or Avro; --format takes json, geojson, columns or debezium there");
    }
    Settings.Time time =
        options.time.isEventTime(false) ? options.time.eventTime() : Settings.Time.ARRIVAL;
    if (time.isEventTime() && options.source.bounded) {
      // A slow partition of a bounded read is worth waiting for: its events would be late.
      time = time.withIdleTimeout(Duration.ofMillis(TimeLimits.LONGEST_MILLIS));
    }
    MessageDecoder decoder = new WireFormat(format.json(), options.registry.registry());
    TopicReading stored = StoredReading.in(env.getConfiguration());
    Purpose purpose =
        new Purpose(options.clustering.metric(), time.isEventTime(), options.clustering.usesTime());
    TopicDetector detector = new TopicDetector(options.source.topics, format, purpose, notices);
    TopicReading reading =
        stored != null
            ? detector.resume(stored)
            : detector.detect(
                TopicSampler.records(
                    options.kafka.settings(),
                    options.source.topics,
                    !options.source.startsAtEarliest()),
                decoder);
    Settings<double[]> settings =
        settings(options, reading.namedMetric(), PointLayout.of(reading.values()), time);

    Receiver receiver = new JobReceiver(settings);
    TopicSources sources =
        new TopicSources(
            options.kafka.settings(),
            options.source.group(options.kafka.settings()),
            options.source.startingOffsets(),
            options.source.bounded,
            settings.time(),
            Checkpoints.timeOfRestored(env.getConfiguration()));
    MessageParser events =
        new MessageParser(
            new EventParser(reading.values(), receiver),
            format.json(),
            format.format() == InputFormat.DEBEZIUM
                ? MessageParser.Content.CHANGE_LOG
                : MessageParser.Content.ANY,
            decoder,
            reading.records());
    WatermarkStrategy<Either<Reject, Event<double[]>>> watermarks =
        !time.isEventTime()
            ? WatermarkStrategy.noWatermarks()
            : new Watermarks<Either<Reject, Event<double[]>>>(
                record -> record.isRight() ? record.right() : null, time, settings);

    List<DataStream<Either<Reject, Event<double[]>>>> records = new ArrayList<>();
    records.add(
        env.fromSource(sources.of(options.source.topics, events, ""), watermarks, "events")
            .uid("kcenter-topics"));
    if (options.source.queryTopic != null) {
      MessageParser queries =
          new MessageParser(
              new EventParser(FieldReader.EVENTS, receiver),
              format.json(),
              MessageParser.Content.QUERIES,
              decoder,
              RecordsPath.TOP);
      records.add(
          env.fromSource(
                  sources.of(List.of(options.source.queryTopic), queries, "-queries"),
                  context -> new AlwaysIdle<>(),
                  "queries")
              .uid("kcenter-queries"));
    }

    return new Inputs(records, settings, reading.toJson(), stored == null, topics);
  }

  private static Settings<double[]> settings(
      RunOptions options, Metric<double[]> metric, PointLayout point, Settings.Time time) {
    List<String> notices = new ArrayList<>();
    PlacesReader places =
        new PlacesReader(
            options.records.resolve(), point, metric, options.clustering.metric() != null, null);
    SettingsBuilder<double[]> builder =
        options.clustering.builder(
            places, options.source.input == null, time.isEventTime(), notices::add);
    builder.assignments = options.sinks.assignments().isSet();
    builder.time = time;
    Settings<double[]> settings = builder.build(CodecType.VECTORS);
    // Only now, so that options that cannot work together are the only thing said.
    notices.forEach(Notices::say);
    return settings;
  }

  /** Queries must not hold event time back. */
  private static final class AlwaysIdle<T> implements WatermarkGenerator<T> {
    @Override
    public void onEvent(T record, long time, WatermarkOutput output) {}

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      output.markIdle();
    }
  }
}
