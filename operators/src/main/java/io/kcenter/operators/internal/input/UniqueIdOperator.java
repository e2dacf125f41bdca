package io.kcenter.operators.internal.input;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNull;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.time.ChangeLogOrder;
import io.kcenter.operators.internal.time.PendingEvents;
import io.kcenter.operators.internal.time.PendingStates;
import io.kcenter.operators.internal.time.SilenceHandler;
import io.kcenter.operators.internal.time.StoredTimes;
import io.kcenter.state.internal.value.Arrival;
import io.kcenter.state.internal.value.Progress;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each id in one key: sends a delete to the key that holds the id, and takes an id out of its
 * old key when it is inserted into another.
 *
 * <p>All events pass through one subtask, under one Flink key. Spreading them by id would let a
 * query or a clear overtake the updates before it, and would let two subtasks disagree on whether
 * the halves of a move are late. In event time, events wait here and leave in time order.
 */
public final class UniqueIdOperator<P> extends RoutingOperator<Arrival<P>, P> {
  public static final String ONLY_KEY = "ids";

  private static final long serialVersionUID = 1L;

  private transient @Nullable StoredTimes times;
  private transient @Nullable IdDirectory directory;
  private transient @Nullable PendingEvents<P> pending;
  private transient @Nullable ChangeLogOrder changeOrder;
  private transient @Nullable SilenceHandler silence;
  private transient boolean sentRestoredWatermark;

  public UniqueIdOperator(Settings<P> settings, boolean maybeBatch) {
    super(arrival -> arrival, settings, settings.isSharded(), maybeBatch);
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    times = new StoredTimes(context.getOperatorStateStore(), getRuntimeContext().getTaskInfo());
  }

  @Override
  public void open() throws Exception {
    setCurrentKey(ONLY_KEY);
    directory = new IdDirectory(getRuntimeContext(), settings.window());
    if (settings.eventTime()) {
      pending =
          new PendingEvents<>(PendingStates.open(getRuntimeContext(), settings.points()), false);
      changeOrder = new ChangeLogOrder(getRuntimeContext());
      silence = new SilenceHandler(settings.time(), getProcessingTimeService(), this::advanceTo);
      OperatorMetrics.watchTime(
          getMetricGroup(), times()::waitingEvents, this::watermark, this::clock);
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    times().store();
  }

  private StoredTimes times() {
    return requireNonNull(times);
  }

  private int group() {
    return times().groupOf(ONLY_KEY);
  }

  private long watermark() {
    return times().watermark(group());
  }

  @Override
  void onEvent(Event<P> event, long recordTime) throws Exception {
    if (EventCheck.event(settings, event, clock()) != null) {
      forward(event); // To be rejected where all rejects leave.
    } else if (!settings.eventTime()) {
      redirect(event, clock());
    } else {
      onTimedEvent(event);
    }
  }

  private void onTimedEvent(Event<P> event) throws Exception {
    Event<P> waiting = requireNonNull(changeOrder).admit(event, watermark());
    if (waiting.time() <= watermark()) {
      onLateEvent(event);
      return;
    }
    requireNonNull(silence).onEvent(event.time());
    requireNonNull(pending).add(waiting, watermark());
    times().addWaiting(group(), 1);
  }

  /**
   * The keyed function has the same watermark, so it applies exactly the late events that change
   * the directory here.
   */
  private void onLateEvent(Event<P> event) throws Exception {
    if (!sentRestoredWatermark && watermark() != NO_TIME) {
      // An unaligned checkpoint may have overtaken it.
      forwardWatermark(watermark());
      sentRestoredWatermark = true;
    }
    if (event.origin().kind() != Origin.Kind.STREAM) {
      redirect(event, watermark());
    } else if (event instanceof Event.Delete<P> delete) {
      delete(delete, delete.time());
    } else {
      forward(event);
    }
  }

  private void redirect(Event<P> event, long now) throws Exception {
    if (event instanceof Event.Delete<P> delete) {
      delete(delete, Long.MAX_VALUE);
      return;
    }
    if (event instanceof Event.Insert<P> insert) {
      Tuple2<String, Long> home = requireNonNull(directory).get(insert.id());
      if (home != null && !home.f0.equals(insert.key())) {
        forward(new Event.Delete<>(home.f0, insert.id(), insert.time(), insert.origin()));
      }
      directory.put(insert.id(), insert.key(), now);
    }
    forward(event);
  }

  /** Sends a delete to its id's key, and forgets the id unless it was inserted after a time. */
  private void delete(Event.Delete<P> delete, long insertedBy) throws Exception {
    Tuple2<String, Long> home = requireNonNull(directory).get(delete.id());
    if (home != null && home.f1 <= insertedBy) {
      directory.remove(delete.id());
    }
    forward(home == null ? delete : delete.with(home.f0, delete.time(), delete.origin()));
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (mark.getTimestamp() == TimeLimits.END_OF_INPUT) {
      return;
    }
    if (silence == null) {
      forwardWatermark(mark.getTimestamp());
    } else {
      silence.onInputWatermark(mark.getTimestamp());
    }
  }

  private void advanceTo(long time) throws Exception {
    if (time < watermark()) {
      return;
    }
    requireNonNull(pending).load(watermark());
    while (pending.firstTime() <= time && pending.firstTime() != Progress.NEVER) {
      Event<P> event = pending.take();
      times().addWaiting(group(), -1);
      Event<P> released = requireNonNull(changeOrder).release(event);
      if (released.time() < event.time()) {
        // Its new key has not seen what it waited for, and would apply it at its own time.
        forwardWatermark(event.time() - 1);
      }
      redirect(released, event.time());
    }
    pending.finishTaking();
    times().raiseWatermark(time);
    forwardWatermark(time);
  }

  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    if (silence != null) {
      silence.onStatus(status.isIdle());
    }
    if (!settings.time().followsClock()) {
      forwardStatus(status);
    }
  }

  @Override
  public void endInput() throws Exception {
    forwardStatus(WatermarkStatus.ACTIVE);
    if (silence == null) {
      forwardWatermark(TimeLimits.END_OF_INPUT);
    } else {
      silence.onInputWatermark(TimeLimits.END_OF_INPUT);
    }
  }
}
