package io.kcenter.operators.internal.keyed;

import static java.util.Objects.requireNonNull;

import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OutputContext;
import io.kcenter.operators.internal.time.StoredTimes;
import io.kcenter.state.internal.value.Arrival;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The operator: a navigating net per key, events in, snapshots out. */
public final class KCenterFunction<P> extends KeyedProcessFunction<String, Arrival<P>, Snapshot<P>>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  private final Settings<P> settings;
  private final boolean isBounded;
  private transient @Nullable StoredTimes times;
  private transient @Nullable EventScheduler<P> scheduler;
  private transient @Nullable StoredOptions options;

  public KCenterFunction(Settings<P> settings, boolean isBounded) {
    this.isBounded = isBounded;
    this.settings = settings;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    times = new StoredTimes(context.getOperatorStateStore(), getRuntimeContext().getTaskInfo());
    options = new StoredOptions(context.getOperatorStateStore(), settings, times.isRestored());
  }

  @Override
  public void open(OpenContext context) {
    scheduler = new EventScheduler<>(getRuntimeContext(), settings, times(), isBounded);
  }

  /**
   * Keyed state written from here would land under the last key; {@link KCenterOperator} flushes
   * it.
   */
  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    times().store();
  }

  @Override
  public void processElement(Arrival<P> arrival, Context context, Collector<Snapshot<P>> out)
      throws Exception {
    scheduler()
        .onArrival(arrival, new OutputContext<>(context.timerService(), out, context::output));
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Snapshot<P>> out)
      throws Exception {
    scheduler()
        .onTimer(
            context.getCurrentKey(),
            time,
            new OutputContext<>(context.timerService(), out, context::output));
  }

  StoredOptions options() {
    return requireNonNull(options);
  }

  StoredTimes times() {
    return requireNonNull(times);
  }

  EventScheduler<P> scheduler() {
    return requireNonNull(scheduler);
  }

  @Override
  public void close() {
    if (scheduler != null) {
      scheduler.close();
    }
  }
}
