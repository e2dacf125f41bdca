package io.kcenter.operators.internal;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.core.internal.space.VectorMetric;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import io.kcenter.operators.internal.input.InputOperator;
import io.kcenter.operators.internal.input.Rebalances;
import io.kcenter.operators.internal.input.ToEvents;
import io.kcenter.operators.internal.input.UniqueIdOperator;
import io.kcenter.operators.internal.keyed.BoundedOperator;
import io.kcenter.operators.internal.keyed.KCenterOperator;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.output.Warnings;
import io.kcenter.operators.internal.shard.MergeOperator;
import io.kcenter.operators.internal.shard.ShardSummaries;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.Arrival;
import io.kcenter.state.internal.value.ShardAnswer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.transformations.TwoInputTransformation;
import org.apache.flink.streaming.api.transformations.WithBoundedness;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/** Wires the operators. Their uids are fixed, because savepoints find state by them. */
public final class Topology {
  public static final String DEFAULT_UID = "kcenter";

  private Topology() {}

  @SuppressWarnings(
      "unchecked") // The type of a stream of events or arrivals has P as its parameter.
  public static <P> TypeInformation<P> pointType(DataStream<?> events) {
    if (events.getType() instanceof CodecType<?> type) {
      return (TypeInformation<P>) type.points();
    }
    throw new IllegalArgumentException(
        "the events have the type "
            + events.getType()
            + "; give their stream a type from KCenterTypes.events");
  }

  /** Turns records into events in their own subtasks, which keeps their order. */
  public static <T, P> DataStream<Arrival<P>> arrivals(
      DataStream<T> records,
      SerializableFunction<T, @Nullable Event<P>> toEvent,
      Metric<P> metric,
      String uid) {
    // A built-in metric takes vectors, and Kryo takes anything.
    TypeInformation<?> points =
        metric instanceof VectorMetric || metric instanceof RoadMetric
            ? CodecType.VECTORS
            : Types.GENERIC(Object.class);
    return chained(
            records,
            records.flatMap(
                new ToEvents<>(toEvent), new CodecType<Arrival<P>>(Format.ARRIVAL, points)))
        .name("k-center events")
        .uid(uid + "-events");
  }

  public static <T, P> SingleOutputStreamOperator<Snapshot<P>> build(
      DataStream<T> events,
      SerializableFunction<T, Arrival<P>> toArrival,
      Settings<P> settings,
      String uid) {
    if (!settings.eventTime() && settings.wording() == Wording.LIBRARY) {
      Rebalances.before(events)
          .ifPresent(
              step ->
                  Warnings.warn(
                      "records are rebalanced on their way into \""
                          + step
                          + "\", so an id's delete can overtake its insert and leave the point live. Make the events with apply(records, toEvent), give each step the parallelism of its input, or use eventTime()"));
    }
    boolean bounded = isBounded(events);
    boolean maybeBatch =
        events.getExecutionEnvironment().getConfiguration().get(ExecutionOptions.RUNTIME_MODE)
            != RuntimeExecutionMode.STREAMING;
    TypeInformation<Arrival<P>> arrivals = new CodecType<>(Format.ARRIVAL, settings.points());
    SingleOutputStreamOperator<Arrival<P>> input =
        chained(
                events,
                events.transform(
                    "k-center input",
                    arrivals,
                    new InputOperator<>(toArrival, settings, bounded, maybeBatch)))
            .uid(uid + "-input");
    SingleOutputStreamOperator<Arrival<P>> routed =
        !settings.uniqueIds()
            ? input
            : input
                .keyBy(event -> UniqueIdOperator.ONLY_KEY, Types.STRING)
                .transform("k-center ids", arrivals, new UniqueIdOperator<>(settings, maybeBatch))
                .forceNonParallel()
                .uid(uid + "-ids");
    if (!settings.isSharded()) {
      // Flink refuses state that no uid claims, which would hide the input operator's message on
      // shard counts.
      DataStream<Arrival<P>> passed =
          chained(routed, routed.map(same -> same, arrivals))
              .name("k-center no merge")
              .uid(uid + "-merge");
      return nets(passed, input, settings, bounded).name("k-center").uid(uid);
    }
    SingleOutputStreamOperator<Snapshot<P>> shards =
        nets(routed, input, settings, bounded).name("k-center shards").uid(uid);
    DataStream<ShardAnswer<P>> refused =
        chained(
                routed,
                routed
                    .getSideOutput(SideOutputs.REJECTS)
                    .map(ShardAnswer::<P>rejected, ShardSummaries.answerType(settings)))
            .name("k-center refusals")
            .uid(uid + "-refusals");
    return shards
        .getSideOutput(ShardSummaries.answers(settings))
        .union(refused)
        .keyBy(ShardAnswer::key, Types.STRING)
        .transform(
            "k-center merge",
            KCenterTypes.snapshots(settings.points()),
            new MergeOperator<>(settings))
        .uid(uid + "-merge");
  }

  private static boolean isBounded(DataStream<?> events) {
    return events.getTransformation().getTransitivePredecessors().stream()
        .allMatch(
            step ->
                !(step instanceof WithBoundedness source)
                    || source.getBoundedness() == Boundedness.BOUNDED);
  }

  /** Another parallelism would rebalance the events, and so reorder an id's insert and delete. */
  public static <T> SingleOutputStreamOperator<T> chained(
      DataStream<?> input, SingleOutputStreamOperator<T> operator) {
    operator
        .getTransformation()
        .setParallelism(
            input.getParallelism(), input.getTransformation().isParallelismConfigured());
    return operator;
  }

  private static <P> SingleOutputStreamOperator<Snapshot<P>> nets(
      DataStream<Arrival<P>> events,
      SingleOutputStreamOperator<Arrival<P>> input,
      Settings<P> settings,
      boolean bounded) {
    KeyedStream<Arrival<P>, String> keyed = events.keyBy(Arrival::key, Types.STRING);
    TypeInformation<Snapshot<P>> type = KCenterTypes.snapshots(settings.points());
    if (!settings.eventTime() || !bounded) {
      return keyed.transform("k-center", type, new KCenterOperator<>(settings, bounded));
    }
    SingleOutputStreamOperator<Snapshot<P>> nets =
        keyed
            .connect(input.getSideOutput(SideOutputs.HORIZONS).broadcast())
            .transform("k-center", type, new BoundedOperator<>(settings));
    // Flink sets these only where both inputs are keyed.
    TwoInputTransformation<Arrival<P>, ?, ?> step = twoInputs(nets);
    step.setStateKeySelectors(keyed.getKeySelector(), null);
    step.setStateKeyType(Types.STRING);
    return nets;
  }

  @SuppressWarnings("unchecked") // It was made from a stream of events and one other.
  private static <P> TwoInputTransformation<Arrival<P>, ?, ?> twoInputs(
      DataStream<Snapshot<P>> nets) {
    return (TwoInputTransformation<Arrival<P>, ?, ?>) nets.getTransformation();
  }
}
