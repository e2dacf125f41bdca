package io.kcenter.operators.internal.input;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNull;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.shard.ShardRouter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.jspecify.annotations.Nullable;

/**
 * Chained to the input, before events are keyed: fixes their order and time, routes them to shards,
 * and announces the last event's time when the input ends. It is an operator, not a function,
 * because it sets timestamps and must act before the final watermark passes.
 */
public final class InputOperator<P> extends AbstractStreamOperator<Event<P>>
    implements OneInputStreamOperator<Event<P>, Event<P>>, BoundedOneInput {
  private static final long serialVersionUID = 1L;

  private final Settings<P> settings;
  private final boolean bounded;
  private final boolean maybeBatch;
  private transient @Nullable InputState state;
  private transient @Nullable ShardRouter<P> router;
  private transient @Nullable String source;

  public InputOperator(Settings<P> settings, boolean bounded, boolean maybeBatch) {
    this.settings = settings;
    this.bounded = bounded;
    this.maybeBatch = maybeBatch;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    state = new InputState(context.getOperatorStateStore(), settings);
    router =
        settings.isSharded() ? new ShardRouter<>(settings, context.getOperatorStateStore()) : null;
    source = "input/" + getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    requireNonNull(state).store();
    if (router != null) {
      router.store();
    }
  }

  @Override
  public void processElement(StreamRecord<Event<P>> record) {
    InputState progress = requireNonNull(state);
    Event<P> event = completed(record, ++progress.events);
    if (settings.eventTime()) {
      long time = event.time();
      if (time > progress.latest
          && time <= TimeLimits.LONGEST_MILLIS
          && !settings.isTooFarAhead(time, getProcessingTimeService().getCurrentProcessingTime())) {
        progress.latest = time;
      }
    }
    // BATCH execution sorts a key's records by timestamp, and keeps no order among equal ones.
    StreamRecord<Event<P>> out =
        maybeBatch ? new StreamRecord<>(event, progress.events) : record.replace(event);
    if (router == null) {
      output.collect(out);
      return;
    }
    Refusal refusal = router.check(event, getProcessingTimeService().getCurrentProcessingTime());
    if (refusal == null) {
      router.route(event, routed -> output.collect(out.copy(routed)));
    } else {
      output.collect(SideOutputs.REJECTS, new StreamRecord<>(refusal.of(event, settings)));
    }
  }

  private Event<P> completed(StreamRecord<Event<P>> record, long number) {
    Event<P> event = record.getValue();
    long time = event.time();
    if (settings.eventTime() && time == NO_TIME) {
      // On bounded input a query without a time follows the events before it, in BATCH execution
      // too.
      time =
          !(event instanceof Event.Query)
              ? record.getTimestamp()
              : bounded ? requireNonNull(state).latest : NO_TIME;
    }
    boolean takesNumber = event.origin().equals(Origin.UNKNOWN);
    return time != event.time() || takesNumber
        ? event.with(
            event.key(),
            time,
            takesNumber ? new Origin(requireNonNull(source), number) : event.origin())
        : event;
  }

  /**
   * Bounded input is always waited for: were it idle, the other inputs' end would pass for its own.
   */
  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    if (!bounded) {
      super.processWatermarkStatus(status);
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() != TimeLimits.END_OF_INPUT) {
      super.processWatermark(mark);
    }
  }

  /** Sends the final watermark itself, because an idle source drops its own. */
  @Override
  public void endInput() throws Exception {

    if (settings.eventTime()) {
      output.collect(SideOutputs.HORIZONS, new StreamRecord<>(requireNonNull(state).latest));
    }
    super.processWatermarkStatus(WatermarkStatus.ACTIVE);
    super.processWatermark(Watermark.MAX_WATERMARK);
  }
}
