package io.kcenter.operators.internal.keyed;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Trigger;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.output.OutputContext;
import io.kcenter.operators.internal.time.ChangeLogOrder;
import io.kcenter.operators.internal.time.StoredTimes;
import io.kcenter.state.internal.store.JournalBuffer;
import io.kcenter.state.internal.value.Arrival;
import io.kcenter.state.internal.value.Progress;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.streaming.api.TimerService;

/** Decides when each event and each due moment is applied: on arrival, or behind the watermark. */
final class EventScheduler<P> implements AutoCloseable {
  private final Settings<P> settings;
  private final OperatorMetrics metrics;
  private final KeyStore<P> keys;
  private final Reporter<P> reporter;
  private final Updater<P> updater;
  private final LateEvents<P> lateEvents;
  private final StoredTimes times;
  private final ChangeLogOrder changeOrder;

  EventScheduler(
      RuntimeContext context, Settings<P> settings, StoredTimes times, boolean isBounded) {
    this.settings = settings;
    this.times = times;
    changeOrder = new ChangeLogOrder(context);
    metrics = new OperatorMetrics(context.getMetricGroup());
    keys = new KeyStore<>(context, settings, metrics, times);
    reporter =
        settings.isSharded()
            ? new ShardReporter<>(settings)
            : new SnapshotReporter<>(settings, metrics, isBounded);
    updater = new Updater<>(settings, reporter, metrics);
    lateEvents = new LateEvents<>(settings, updater, reporter, metrics);
  }

  JournalBuffer journalBuffer() {
    return keys.journalBuffer;
  }

  void onArrival(Arrival<P> arrival, OutputContext<P> output) throws Exception {
    if (arrival instanceof Arrival.Given<P> given) {
      onEvent(given.event(), output);
    } else if (arrival instanceof Arrival.FailedConversion<P> failed) {
      reporter.pass(failed.reject(), output);
    }
  }

  private void onEvent(Event<P> event, OutputContext<P> output) throws Exception {
    long clock = output.timers().currentProcessingTime();
    // Under shards the events were checked before they were routed.
    Refusal refusal = settings.isSharded() ? null : EventCheck.event(settings, event, clock);
    if (refusal != null) {
      reporter.reject(event, refusal, output);
      return;
    }
    KeyState<P> key = keys.open(event.key());
    if (settings.eventTime()) {
      onTimedEvent(key, event, output);
    } else {
      // A timer that is due may not have fired yet, and is to see the key as it was then.
      fireTimer(key, clock, output);
      updater.apply(key, event, clock, clock + 1, output);
    }
    keys.settle(key, output.timers());
  }

  private void onTimedEvent(KeyState<P> key, Event<P> event, OutputContext<P> output)
      throws Exception {
    // Past the final watermark no timer will fire, so nothing may wait for one.
    boolean ended = output.timers().currentWatermark() == TimeLimits.END_OF_INPUT;
    long now = ended ? Math.max(times.end(key.group), key.appliedThrough) : presentOf(key);
    Event<P> waiting = ended ? event : changeOrder.admit(event, now);
    if (waiting.time() > now && !ended) {
      key.pending.add(waiting, key.appliedThrough);
      key.firstPending = Math.min(key.firstPending, waiting.time());
      times.addWaiting(key.group, 1);
    } else {
      lateEvents.handle(key, event, now, output);
    }
  }

  private long presentOf(KeyState<P> key) {
    return Math.max(times.watermark(key.group), key.appliedThrough);
  }

  /** Rebuilds a restored key for other roads. A point that they do not reach is rejected. */
  void remeasure(String name, OutputContext<P> output) throws Exception {
    KeyState<P> key = keys.open(name);
    if (key.points.bounds().mostSize() > 0) {
      key.points.remeasure(
          (id, point) -> {
            Event<P> insert =
                new Event.Insert<>(name, id, point, NO_TIME, new Origin("restored state", 0));
            Refusal refusal = EventCheck.content(settings, insert);
            if (refusal != null) {
              reporter.reject(
                  insert,
                  new Refusal(
                      refusal.reason(),
                      "the restored point is removed, because on these roads " + refusal.message()),
                  output);
            }
            return refusal == null;
          });
    }
    key.standing.clear();
    if (settings.triggers().onChange() && key.sequence > 0) {
      reporter.report(
          key,
          Trigger.CHANGE,
          null,
          settings.eventTime() ? presentOf(key) : output.timers().currentProcessingTime(),
          output);
    }
    keys.settle(key, output.timers());
  }

  /**
   * Sets a key's timer for the next moment, at which it will look at the window and set its timer
   * anew.
   */
  void wakeSoon(String name, TimerService timers) throws Exception {
    KeyState<P> key = keys.open(name);
    long now = settings.eventTime() ? presentOf(key) : timers.currentProcessingTime();
    if (now != NO_TIME) {
      key.dueBy(now + 1);
    }
    keys.settle(key, timers);
  }

  void onTimer(String name, long time, OutputContext<P> output) throws Exception {
    KeyState<P> key = keys.open(name);
    long current = output.timers().currentWatermark();
    if (current == TimeLimits.END_OF_INPUT) {
      // BATCH execution ignores timers set from here on, so the key's first timer does all.
      if (key.stored != null && key.stored.hasTimers()) {
        end(key, output);
      }
      keys.release(key, output.timers());
      return;
    }
    if (settings.eventTime()) {
      // Stopping short of the next interval keeps the snapshots of different keys in time order.
      long next =
          settings.triggers().hasInterval()
              ? settings.triggers().boundaryFrom(time + 1)
              : Progress.NEVER;
      advance(key, Math.min(current, next - 1), output);
    } else {
      fireTimer(key, Math.max(time, output.timers().currentProcessingTime()), output);
    }
    keys.settle(key, output.timers());
  }

  /** In arrival time a timer fires late, but acts as of the moment that it was due. */
  private void fireTimer(KeyState<P> key, long through, OutputContext<P> output) throws Exception {
    while (key.due <= through) {
      updater.onTimer(key, key.due, output);
    }
  }

  private void end(KeyState<P> key, OutputContext<P> output) throws Exception {
    if (!settings.eventTime()) {
      updater.end(key, output.timers().currentProcessingTime(), output);
      return;
    }
    advance(key, times.end(key.group), output);
    // A drained job knows no horizon, so each key ends with the last event that it applies.
    while (key.firstPending != Progress.NEVER) {
      long time = key.firstPending;
      Event<P> event = takePending(key);
      Refusal refusal = updater.refusalAt(key, event, time);
      if (refusal != null) {
        reporter.reject(event, refusal, output);
        continue;
      }
      while (key.due < time) {
        updater.onTimer(key, key.due, output);
      }
      updater.apply(key, event, time, time, output);
      key.appliedThrough = time;
    }
    advance(key, key.appliedThrough, output);
    updater.end(key, key.appliedThrough, output);
  }

  /** Applies everything up to a time. What is due at a moment follows the events of that moment. */
  private void advance(KeyState<P> key, long through, OutputContext<P> output) throws Exception {
    key.pending.load(key.appliedThrough);
    while (Math.min(key.firstPending, key.due) <= through) {
      if (key.firstPending <= key.due) {
        long time = key.firstPending;
        updater.apply(key, takePending(key), time, time, output);
      } else {
        updater.onTimer(key, key.due, output);
      }
    }
    key.appliedThrough = Math.max(key.appliedThrough, through);
    key.pending.finishTaking();
  }

  private Event<P> takePending(KeyState<P> key) throws Exception {
    Event<P> event = key.pending.take();
    key.firstPending = key.pending.firstTime();
    times.addWaiting(key.group, -1);
    return changeOrder.release(event);
  }

  @Override
  public void close() {
    keys.close();
  }
}
