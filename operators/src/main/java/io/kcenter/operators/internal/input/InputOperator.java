package io.kcenter.operators.internal.input;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNull;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.output.Warnings;
import io.kcenter.operators.internal.time.RejectForecast;
import io.kcenter.state.internal.value.Arrival;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chained to the input, before events are keyed: fixes their order and time, moves an idle input up
 * to its queries, and announces the last event's time when the input ends. It is an operator, not a
 * function, because it sets timestamps and sends watermarks.
 *
 * <p>It runs at the source's parallelism, because a rebalance would reorder an id's insert and
 * delete. With unique ids, {@link UniqueIdOperator} follows it, and routes events to shards in its
 * place.
 */
public final class InputOperator<T, P> extends RoutingOperator<T, P> {
  private static final long serialVersionUID = 1L;
  private static final long QUERY_CHECK_MILLIS = 200;

  private final boolean bounded;
  private transient @Nullable InputState state;
  private transient @Nullable OpenQueries queries;
  private transient @Nullable RejectForecast forecast;
  private transient @Nullable String source;
  private transient long watermark;
  private transient long lastUpdateAt;
  private transient boolean idle;
  private transient boolean checkingQueries;
  private transient boolean warnsOfTimes;

  public InputOperator(
      SerializableFunction<T, Arrival<P>> toArrival,
      Settings<P> settings,
      boolean bounded,
      boolean maybeBatch) {
    super(toArrival, settings, settings.isSharded() && !settings.uniqueIds(), maybeBatch);
    this.bounded = bounded;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    state = new InputState(context.getOperatorStateStore(), settings);
    super.initializeState(context);
    queries = new OpenQueries(context.getOperatorStateStore(), settings.time());
    forecast = new RejectForecast(settings.time(), settings);
    source = "input/" + getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    watermark = NO_TIME;
    // The stock job says which time it follows as it starts.
    warnsOfTimes = settings.window().isSet() && settings.wording() == Wording.LIBRARY;
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    requireNonNull(state).store();
    requireNonNull(queries).store(clock());
  }

  @Override
  void onEvent(Event<P> given, long recordTime) {
    Event<P> event = completed(given, recordTime, ++requireNonNull(state).events);
    if (settings.eventTime()) {
      noteTime(event);
    } else if (warnsOfTimes && event.time() != NO_TIME) {
      warnsOfTimes = false;
      Warnings.warn(
          "the events have times, but ttl() and last() go by the order and the clock of their arrival; call eventTime() to go by those times");
    }
    forward(event);
  }

  private Event<P> completed(Event<P> event, long recordTime, long number) {
    long time = event.time();
    if (settings.eventTime() && time == NO_TIME) {
      // On bounded input a query without a time follows the events before it, in BATCH execution
      // too.
      time =
          !(event instanceof Event.Query)
              ? recordTime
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

  private void noteTime(Event<P> event) {
    long clock = clock();
    if (!requireNonNull(forecast).hasUsableTime(event, clock)) {
      return;
    }
    requireNonNull(state).latest = Math.max(state.latest, event.time());
    if (bounded || event.time() <= watermark) {
      return;
    }
    if (event instanceof Event.Query) {
      requireNonNull(queries).add(event.origin().source(), event.time());
      checkQueriesSoon();
    } else {
      lastUpdateAt = clock;
      requireNonNull(queries).onUpdate(event, clock);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if the timer does.
  private void checkQueriesSoon() {
    if (idle && !checkingQueries && !requireNonNull(queries).isEmpty()) {
      checkingQueries = true;
      getProcessingTimeService()
          .registerTimer(clock() + QUERY_CHECK_MILLIS, time -> moveUpToQueries());
    }
  }

  private void moveUpToQueries() {
    checkingQueries = false;
    long time = requireNonNull(queries).latestAnswerable(clock());
    // A source that has woken says so only with its next watermark.
    boolean silent = idle && clock() - lastUpdateAt >= settings.time().idleMillis();
    if (silent && time > watermark) {
      // Flink ignores the watermarks of an idle input.
      forwardStatus(WatermarkStatus.ACTIVE);
      advanceTo(time);
      forwardStatus(WatermarkStatus.IDLE);
    }
    checkQueriesSoon();
  }

  /**
   * Bounded input is always waited for: were it idle, the other inputs' end would pass for its own.
   */
  @Override
  public void processWatermarkStatus(WatermarkStatus status) {
    if (!bounded) {
      idle = status.isIdle();
      forwardStatus(status);
      checkQueriesSoon();
    }
  }

  @Override
  public void processWatermark(Watermark mark) {
    if (mark.getTimestamp() != TimeLimits.END_OF_INPUT && mark.getTimestamp() > watermark) {
      advanceTo(mark.getTimestamp());
    }
  }

  private void advanceTo(long time) {
    watermark = time;
    requireNonNull(queries).onWatermark(time);
    forwardWatermark(time);
  }

  /** Sends the final watermark itself, because an idle source drops its own. */
  @Override
  public void endInput() {
    if (settings.eventTime()) {
      output.collect(SideOutputs.HORIZONS, new StreamRecord<>(requireNonNull(state).latest));
    }
    idle = false;
    forwardStatus(WatermarkStatus.ACTIVE);
    forwardWatermark(TimeLimits.END_OF_INPUT);
  }
}
