package io.kcenter.operators.internal;

import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.input.InputOperator;
import io.kcenter.operators.internal.keyed.BoundedFunction;
import io.kcenter.operators.internal.keyed.KCenterOperator;
import io.kcenter.operators.internal.keyed.StoredTimes;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.shard.MergeFunction;
import io.kcenter.operators.internal.shard.ShardSummaries;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.store.ShardAnswer;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.transformations.WithBoundedness;

/** Wires the operators. Their uids are fixed, because savepoints find state by them. */
public final class Topology {
  private Topology() {}

  @SuppressWarnings("unchecked") // The type of a stream of Event<P> has P as its parameter.
  public static <P> TypeInformation<P> pointType(DataStream<Event<P>> events) {
    if (events.getType() instanceof CodecType<?> type) {
      return (TypeInformation<P>) type.points();
    }
    throw new IllegalArgumentException(
        "the events have the type "
            + events.getType()
            + "; give their stream a type from KCenterTypes.events");
  }

  public static <P> SingleOutputStreamOperator<Snapshot<P>> build(
      DataStream<Event<P>> events, Settings<P> settings, String uid) {
    boolean bounded = isBounded(events);
    boolean maybeBatch =
        events.getExecutionEnvironment().getConfiguration().get(ExecutionOptions.RUNTIME_MODE)
            != RuntimeExecutionMode.STREAMING;
    SingleOutputStreamOperator<Event<P>> input =
        chained(
                events,
                events.transform(
                    "k-center input",
                    events.getType(),
                    new InputOperator<>(settings, bounded, maybeBatch)))
            .uid(uid + "-input");
    if (!settings.isSharded()) {
      // Flink refuses state that no uid claims, which would hide the input operator's message on
      // shard
      // counts.
      DataStream<Event<P>> passed =
          chained(input, input.map(event -> event, events.getType()))
              .name("k-center no merge")
              .uid(uid + "-merge");
      return nets(passed, input, settings, bounded).name("k-center").uid(uid);
    }
    SingleOutputStreamOperator<Snapshot<P>> shards =
        nets(input, input, settings, bounded).name("k-center shards").uid(uid);
    DataStream<ShardAnswer<P>> refused =
        input
            .getSideOutput(SideOutputs.REJECTS)
            .map(ShardAnswer::<P>rejected, ShardSummaries.answerType(settings))
            .name("k-center refusals")
            .uid(uid + "-refusals");
    return shards
        .getSideOutput(ShardSummaries.answers(settings))
        .union(refused)
        .keyBy(ShardAnswer::key, Types.STRING)
        .process(new MergeFunction<>(settings), KCenterTypes.snapshots(settings.points()))
        .name("k-center merge")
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
      DataStream<Event<P>> events,
      SingleOutputStreamOperator<Event<P>> input,
      Settings<P> settings,
      boolean bounded) {
    KeyedStream<Event<P>, String> keyed = events.keyBy(Event::key, Types.STRING);
    TypeInformation<Snapshot<P>> type = KCenterTypes.snapshots(settings.points());
    return settings.eventTime() && bounded
        ? keyed
            .connect(input.getSideOutput(SideOutputs.HORIZONS).broadcast(StoredTimes.descriptor()))
            .process(new BoundedFunction<>(settings), type)
        : keyed.transform("k-center", type, new KCenterOperator<>(settings));
  }
}
