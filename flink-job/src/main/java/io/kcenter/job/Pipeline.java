package io.kcenter.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.KCenter;
import io.kcenter.operators.internal.Topology;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.value.Arrival;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;

/** Builds the stock job: input, operator, outputs. */
public final class Pipeline {
  static final String READ = "kcenter-read";
  static final String REJECTED = "kcenter-rejected";

  private Pipeline() {}

  /**
   * The step from events to snapshots. Benchmarks and tests put their own around or in its place.
   */
  public interface Operator {
    SingleOutputStreamOperator<Snapshot<double[]>> apply(
        Settings<double[]> settings, DataStream<Event<double[]>> events);
  }

  /** The stock job's {@link Operator}. */
  public static SingleOutputStreamOperator<Snapshot<double[]>> kCenter(
      Settings<double[]> settings, DataStream<Event<double[]>> events) {
    return Topology.build(events, Arrival.Given::new, settings, Topology.DEFAULT_UID);
  }

  /** Adds the job to an environment, or throws a {@link Failure} that says what is wrong. */
  public static void build(StreamExecutionEnvironment env, RunOptions options, boolean embedded)
      throws IOException {
    build(env, options, embedded, Pipeline::kCenter);
  }

  public static void build(
      StreamExecutionEnvironment env, RunOptions options, boolean embedded, Operator operator)
      throws IOException {
    build(env, options, embedded, operator, Notices::say);
  }

  /** The last argument takes what the job has to say of how it reads its topics. */
  public static void build(
      StreamExecutionEnvironment env,
      RunOptions options,
      boolean embedded,
      Operator operator,
      Consumer<String> onReading)
      throws IOException {
    options.source.check();
    options.time.check(options.source.input == null && !options.source.bounded);
    options.sinks.check(options.source, options.clustering.asking.files(), embedded);
    env.configure(options.flink.defaults(env.getConfiguration(), options.usesKafka()));
    String input = options.source.input;
    // The brokers are asked first, since a topic cannot be sampled unless it exists and may be
    // read.
    Sinks sinks = input == null ? new Sinks(options, env.getConfiguration()) : null;
    List<String> notices = new ArrayList<>();
    Inputs inputs =
        input != null
            ? Inputs.fromFile(env, options, input, embedded)
            : Inputs.fromKafka(env, options, requireNonNull(sinks).eventTopics(), notices::add);
    // Only now, so that options that cannot work together are the only thing said.
    notices.forEach(onReading);
    sinks = sinks != null ? sinks : new Sinks(options, env.getConfiguration());

    List<SingleOutputStreamOperator<Event<double[]>>> parsed = new ArrayList<>();
    for (DataStream<Either<Reject, Event<double[]>>> records : inputs.records()) {
      parsed.add(
          Topology.chained(
                  records,
                  records.process(
                      new SplitRejects(parsed.isEmpty() ? inputs : null), KCenterTypes.events()))
              .name("parse")
              .uid("kcenter-parse-" + parsed.size()));
    }
    DataStream<Event<double[]>> events =
        parsed.stream()
            .<DataStream<Event<double[]>>>map(stream -> stream)
            .reduce(Pipeline::union)
            .orElseThrow();
    SingleOutputStreamOperator<Snapshot<double[]>> snapshots =
        operator.apply(inputs.settings(), events);

    DataStream<Reject> rejects =
        union(sinks.writeSnapshots(snapshots), snapshots.getSideOutput(KCenter.REJECTS));
    for (SingleOutputStreamOperator<Event<double[]>> stream : parsed) {
      rejects = union(rejects, stream.getSideOutput(KCenter.REJECTS));
    }
    sinks.writeRejects(rejects);
    if (options.sinks.assignments().isSet()) {
      sinks.writeAssignments(snapshots.getSideOutput(KCenter.ASSIGNMENTS));
    }
  }

  private static <T> DataStream<T> union(DataStream<T> first, DataStream<T> second) {
    return first.union(second);
  }

  /** Says how a bounded run went, and returns its exit status. */
  public static int conclude(JobExecutionResult result) {
    long read = requireNonNullElse(result.<Long>getAccumulatorResult(READ), 0L);
    long rejected = requireNonNullElse(result.<Long>getAccumulatorResult(REJECTED), 0L);
    Notices.say(
        Notices.count(Math.max(0, read - rejected))
            + " applied, "
            + Notices.count(rejected)
            + " rejected");
    return rejected > 0 ? Failure.REJECTS : 0;
  }
}
