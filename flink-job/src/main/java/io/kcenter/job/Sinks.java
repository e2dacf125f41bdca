package io.kcenter.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.Reason;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.console.Failure;
import io.kcenter.job.file.LineSink;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.job.kafka.KafkaSettings;
import io.kcenter.job.kafka.TopicSinks;
import io.kcenter.job.options.SinkOptions;
import io.kcenter.model.Assignment;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.KCenter;
import io.kcenter.operators.internal.output.RejectCounters;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.kafka.common.acl.AclOperation;
import org.jspecify.annotations.Nullable;

/** Sends each output to its file or topic. */
final class Sinks {

  private static final TypeInformation<byte[]> BYTES =
      PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;
  private static final TypeInformation<Tuple2<String, byte[]>> LINES =
      Types.TUPLE(Types.STRING, BYTES);

  private final RunOptions options;
  private final Map<String, Integer> topicLimits = new HashMap<>();
  private final @Nullable TopicSinks topics;
  private final List<String> eventTopics;

  /** Checks with the brokers that every topic of the job exists, and that the job may use it. */
  Sinks(RunOptions options, ReadableConfig flink) {
    this.options = options;
    DeliveryGuarantee guarantee = options.sinks.guarantee();
    if (!options.usesKafka()) {
      topics = null;
      eventTopics = List.of();
      return;
    }
    KafkaSettings kafka = options.kafka.settings();
    try (Brokers brokers = new Brokers(kafka)) {
      List<String> inputs =
          Stream.concat(
                  options.source.topics.stream(), Stream.ofNullable(options.source.queryTopic))
              .toList();
      brokers.requireAccess(inputs, AclOperation.READ, "to read its events");
      brokers.requireAccess(options.sinks.topics(), AclOperation.WRITE, "to write its output");
      eventTopics = brokers.identities(options.source.topics);
      options
          .sinks
          .topics()
          .forEach(topic -> topicLimits.put(topic, brokers.mostRecordBytes(topic)));
      topics =
          new TopicSinks(
              kafka,
              guarantee,
              options.source.group(kafka),
              wiring(options),
              brokers.transactionMillis());
      if (guarantee == DeliveryGuarantee.EXACTLY_ONCE) {
        brokers.requireAccess(
            options.sinks.topics(),
            AclOperation.READ,
            "to find the transactions that an earlier run left open; or use --delivery at-least-once");
        for (SinkOptions.Destination to : options.sinks.destinations()) {
          if (to.topic() != null) {
            brokers.requireTransactions(topics.transactionalIdPrefix(to.role()));
          }
        }
      }
    }
    long interval =
        flink
            .getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
            .orElse(Duration.ZERO)
            .toMillis();
    if (guarantee == DeliveryGuarantee.EXACTLY_ONCE
        && !topicLimits.isEmpty()
        && 2 * interval > topics.transactionMillis()) {
      throw Failure.usage(
          "checkpoints every "
              + interval
              + " ms would outlast transaction.timeout.ms of "
              + topics.transactionMillis()
              + " and lose output; checkpoint more often, or use --delivery at-least-once");
    }
  }

  /** Returns the names and ids of the topics with events, as the brokers gave them at the check. */
  List<String> eventTopics() {
    return eventTopics;
  }

  private static String wiring(RunOptions options) {
    SinkOptions.Destination snapshots = options.sinks.snapshots();
    String input =
        options.source.input == null
            ? String.join(",", options.source.topics)
            : Path.of(options.source.input).toAbsolutePath().toString();
    return input
        + " to "
        + requireNonNullElse(snapshots.topic(), snapshots.file() == null ? "" : snapshots.file());
  }

  /** Returns the rejects of snapshots that their topic would refuse. */
  DataStream<Reject> writeSnapshots(DataStream<Snapshot<double[]>> snapshots) {
    SinkOptions.Destination to = options.sinks.snapshots();
    SingleOutputStreamOperator<Tuple2<String, byte[]>> lines =
        snapshots
            .process(new EncodeSnapshots(room(to)), LINES)
            .name("snapshots as JSON")
            .uid("kcenter-encode");
    write(lines, to, LineSink.STANDARD_OUTPUT);
    return lines.getSideOutput(KCenter.REJECTS);
  }

  void writeRejects(DataStream<Reject> rejects) {
    SinkOptions.Destination to = options.sinks.rejects();
    write(
        rejects
            .map(new EncodeRejects(room(to)), LINES)
            .name("rejects as JSON")
            .uid("kcenter-encode-rejects"),
        to,
        options.source.input != null ? LineSink.STANDARD_ERROR : LineSink.LOG);
  }

  void writeAssignments(DataStream<Assignment> assignments) {
    write(
        assignments
            .map(label -> Tuple2.of(label.key(), JsonOutput.assignment(label)), LINES)
            .name("assignments as JSON")
            .uid("kcenter-encode-assignments"),
        options.sinks.assignments(),
        LineSink.STANDARD_OUTPUT);
  }

  private int room(SinkOptions.Destination to) {
    return topicLimits.getOrDefault(to.topic(), Integer.MAX_VALUE) - Brokers.RECORD_OVERHEAD;
  }

  private void write(
      DataStream<Tuple2<String, byte[]>> lines, SinkOptions.Destination to, String otherwise) {
    if (to.topic() != null) {
      lines
          .sinkTo(
              requireNonNull(topics).to(to.topic(), to.role(), room(to) + Brokers.RECORD_OVERHEAD))
          .name(to.role())
          .uid("kcenter-" + to.role() + "-topic");
      return;
    }
    String file = to.file();
    String target =
        file == null
            ? otherwise
            : file.equals(LineSink.STANDARD_OUTPUT)
                ? file
                : Path.of(file).toAbsolutePath().toString();
    lines
        .map(line -> line.f1, BYTES)
        .name("lines")
        .uid("kcenter-" + to.role() + "-lines")
        .sinkTo(new LineSink(target))
        .setParallelism(1)
        .name(to.role())
        .uid("kcenter-" + to.role() + "-file");
  }

  /** A record that the broker refuses would fail the job again after every restart. */
  private static final class EncodeSnapshots
      extends ProcessFunction<Snapshot<double[]>, Tuple2<String, byte[]>> {
    private static final long serialVersionUID = 1L;

    private final int room;

    private transient RejectCounters rejects;

    EncodeSnapshots(int room) {
      this.room = room;
    }

    @Override
    public void open(OpenContext context) {
      rejects = new RejectCounters(getRuntimeContext().getMetricGroup());
    }

    @Override
    public void processElement(
        Snapshot<double[]> snapshot, Context context, Collector<Tuple2<String, byte[]>> out) {
      byte[] json = JsonOutput.snapshot(snapshot);
      if (json.length + snapshot.key().getBytes(UTF_8).length <= room) {
        out.collect(Tuple2.of(snapshot.key(), json));
        return;
      }
      Reject reject =
          new Reject(
              Reason.SNAPSHOT_TOO_LARGE.code(),
              "the snapshot has "
                  + json.length
                  + " bytes, but the topic takes about "
                  + room
                  + "; lower k or --sample, or raise the topic's max.message.bytes",
              "snapshot " + snapshot.sequence(),
              new String(json, 0, Math.min(json.length, 300), UTF_8),
              snapshot.key(),
              snapshot.queryId());
      rejects.count(reject);
      context.output(KCenter.REJECTS, reject);
    }
  }

  private static final class EncodeRejects extends RichMapFunction<Reject, Tuple2<String, byte[]>> {
    private static final long serialVersionUID = 1L;

    private final int room;
    private final LongCounter count = new LongCounter();

    EncodeRejects(int room) {
      this.room = room;
    }

    @Override
    public void open(OpenContext context) {
      getRuntimeContext().addAccumulator(Pipeline.REJECTED, count);
    }

    @Override
    public Tuple2<String, byte[]> map(Reject reject) {
      count.add(1);
      String key = requireNonNullElse(reject.key(), "");
      byte[] json = JsonOutput.reject(reject);
      return json.length + 3 * key.length() <= room
          ? Tuple2.of(key, json)
          : Tuple2.of(
              "",
              JsonOutput.reject(
                  new Reject(
                      reject.reason(),
                      "the full reject is too large for this topic",
                      reject.source(),
                      "",
                      null,
                      null)));
    }
  }
}
