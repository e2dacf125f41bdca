package io.kcenter.operators.internal.keyed;

import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OutputContext;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;

/**
 * The operator on bounded input in event time. A second input brings the time of the whole input's
 * last event, at which every key ends. Watermarks cannot say that: in BATCH execution there are
 * none, and in streaming the last one before the end depends on the clock. Unbounded input goes
 * without, because a broadcast input turns unaligned checkpoints off. The state is the same either
 * way.
 */
public final class BoundedFunction<P>
    extends KeyedBroadcastProcessFunction<String, Event<P>, Long, Snapshot<P>>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  private final KCenterFunction<P> inner;

  public BoundedFunction(Settings<P> settings) {
    inner = new KCenterFunction<>(settings);
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    inner.initializeState(context);
  }

  @Override
  public void open(OpenContext context) {
    inner.setRuntimeContext(getRuntimeContext());
    inner.open(context);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    inner.snapshotState(context);
  }

  @Override
  public void processElement(Event<P> event, ReadOnlyContext context, Collector<Snapshot<P>> out)
      throws Exception {
    inner
        .scheduler()
        .onEvent(event, new OutputContext<>(context.timerService(), out, context::output));
  }

  @Override
  public void processBroadcastElement(Long horizon, Context context, Collector<Snapshot<P>> out) {
    inner.times().raiseHorizon(horizon);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Snapshot<P>> out)
      throws Exception {
    inner
        .scheduler()
        .onTimer(
            context.getCurrentKey(),
            time,
            new OutputContext<>(context.timerService(), out, context::output));
  }

  @Override
  public void close() {
    inner.close();
  }
}
