package io.kcenter.operators.internal.input;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.shard.ShardRouter;
import io.kcenter.state.internal.value.Arrival;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * An operator that hands events on to the keyed function: as they are or, if it is the last before
 * the shards, through their router.
 */
abstract class RoutingOperator<T, P> extends AbstractStreamOperator<Arrival<P>>
    implements OneInputStreamOperator<T, Arrival<P>>, BoundedOneInput {
  private static final long serialVersionUID = 1L;

  final Settings<P> settings;
  private final SerializableFunction<T, Arrival<P>> toArrival;
  private final boolean routes;
  private final boolean maybeBatch;
  private transient @Nullable ShardRouter<P> router;
  private transient long emitted;
  private transient long timestamp;

  RoutingOperator(
      SerializableFunction<T, Arrival<P>> toArrival,
      Settings<P> settings,
      boolean routes,
      boolean maybeBatch) {
    this.toArrival = toArrival;
    this.settings = settings;
    this.routes = routes;
    this.maybeBatch = maybeBatch;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    if (routes) {
      router =
          new ShardRouter<>(
              settings,
              context.getOperatorStateStore(),
              event -> emit(new Arrival.Given<>(event)),
              this::rejectAtTheMerge);
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    if (router != null) {
      router.store();
    }
  }

  @Override
  public final void processElement(StreamRecord<T> record) throws Exception {
    timestamp = record.getTimestamp();
    Arrival<P> arrival = toArrival.apply(record.getValue());
    if (arrival instanceof Arrival.Given<P> given) {
      onEvent(given.event(), timestamp);
    } else if (router != null && arrival instanceof Arrival.FailedConversion<P> failed) {
      rejectAtTheMerge(failed.reject());
    } else {
      emit(arrival);
    }
  }

  /** The timestamp is that of the event's stream record. */
  abstract void onEvent(Event<P> event, long recordTime) throws Exception;

  private void rejectAtTheMerge(Reject reject) {
    output.collect(SideOutputs.REJECTS, new StreamRecord<>(reject));
  }

  long clock() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }

  void forward(Event<P> event) {
    if (router == null) {
      emit(new Arrival.Given<>(event));
    } else {
      router.accept(event, clock());
    }
  }

  /** BATCH execution sorts a key's records by timestamp, and keeps no order among equal ones. */
  private void emit(Arrival<P> arrival) {
    output.collect(new StreamRecord<>(arrival, maybeBatch ? ++emitted : timestamp));
  }

  void forwardWatermark(long time) {
    if (router != null) {
      router.onWatermark(time);
    }
    output.emitWatermark(new Watermark(time));
  }

  void forwardStatus(WatermarkStatus status) {
    if (router != null && status.isIdle()) {
      router.onIdle();
    }
    output.emitWatermarkStatus(status);
  }
}
