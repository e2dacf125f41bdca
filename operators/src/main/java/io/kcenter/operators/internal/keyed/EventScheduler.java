package io.kcenter.operators.internal.keyed;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.model.Event;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.output.OutputContext;
import io.kcenter.state.internal.store.JournalBuffer;
import io.kcenter.state.internal.store.Progress;
import java.time.Instant;
import org.apache.flink.api.common.functions.RuntimeContext;

/** Decides when each event and each due moment is applied: on arrival, or behind the watermark. */
final class EventScheduler<P> implements AutoCloseable {
  private final Settings<P> settings;
  private final OperatorMetrics metrics;
  private final KeyStore<P> keys;
  private final Reporter<P> reporter;
  private final Updater<P> updater;

  private final StoredTimes times;

  EventScheduler(RuntimeContext context, Settings<P> settings, StoredTimes times) {
    this.settings = settings;
    this.times = times;
    metrics = new OperatorMetrics(context.getMetricGroup());
    keys = new KeyStore<>(context, settings, metrics);
    reporter =
        settings.isSharded()
            ? new ShardReporter<>(settings)
            : new SnapshotReporter<>(settings, metrics);
    updater = new Updater<>(settings, reporter, metrics);
  }

  JournalBuffer journalBuffer() {
    return keys.journalBuffer;
  }

  void onEvent(Event<P> event, OutputContext<P> output) throws Exception {
    long clock = output.timers().currentProcessingTime();
    // Under shards the events were checked before they were routed.
    Refusal refusal = settings.isSharded() ? null : EventCheck.event(settings, event, clock);
    if (refusal != null) {
      reporter.reject(event, refusal, output);
      return;
    }
    KeyState<P> key = keys.open(event.key());
    if (settings.eventTime()) {
      times.raiseWatermark(output.timers().currentWatermark());
      onTimedEvent(key, event, output);
    } else {
      updater.apply(key, event, clock, clock + 1, output);
    }
    keys.settle(key, output.timers());
  }

  private void onTimedEvent(KeyState<P> key, Event<P> event, OutputContext<P> output)
      throws Exception {
    // Past the final watermark no timer will fire, so nothing may wait for one.
    boolean ended = output.timers().currentWatermark() == TimeLimits.END_OF_INPUT;
    long now = Math.max(ended ? times.end() : times.watermark(), key.appliedThrough);
    if (event.time() > now && !ended) {
      key.pending.add(event);
      key.firstPending = Math.min(key.firstPending, event.time());
      return;
    }
    if (event.time() != NO_TIME) {
      metrics.late.inc();
    }
    // Shards see the watermark at different moments, so they have no common present to answer for.
    boolean answerable = event instanceof Event.Query && !settings.isSharded();
    if (answerable || (event instanceof Event.Delete<P> delete && undoesNothing(key, delete))) {
      updater.apply(key, event, now, now + 1, output);
    } else {
      reporter.reject(
          event,
          new Refusal(
              "late",
              "time "
                  + Instant.ofEpochMilli(event.time())
                  + " is not after the watermark "
                  + Instant.ofEpochMilli(now)
                  + ", so the event could undo a newer one; raise --max-out-of-order to wait longer"),
          output);
    }
  }

  private boolean undoesNothing(KeyState<P> key, Event.Delete<P> delete) throws Exception {
    Net<P> net = key.points.net();
    int slot = net.slotOf(delete.id());
    Ages ages = net.ages();
    return slot == NONE || ages == null || ages.time(slot) <= delete.time();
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
      times.raiseWatermark(current);
      // Stopping short of the next interval gives its snapshot a timer, and a timestamp, of its
      // own.
      long next =
          settings.triggers().hasInterval()
              ? settings.triggers().boundaryFrom(time + 1)
              : Progress.NEVER;
      advance(key, Math.min(current, next - 1), output);
    } else if (key.due <= time) {
      updater.onTimer(key, Math.max(time, output.timers().currentProcessingTime()), output);
    }
    keys.settle(key, output.timers());
  }

  private void end(KeyState<P> key, OutputContext<P> output) throws Exception {
    if (settings.eventTime()) {
      advance(key, times.end(), output);
      // A drained job knows no horizon, so each key ends with its own last event.
      while (key.firstPending != Progress.NEVER) {
        advance(key, key.firstPending, output);
      }
    }
    updater.end(
        key,
        settings.eventTime() ? key.appliedThrough : output.timers().currentProcessingTime(),
        output);
  }

  /** Applies everything up to a time. What is due at a moment follows the events of that moment. */
  private void advance(KeyState<P> key, long through, OutputContext<P> output) throws Exception {
    key.pending.load(key.appliedThrough);
    while (Math.min(key.firstPending, key.due) <= through) {
      if (key.firstPending <= key.due) {
        Event<P> event = key.pending.take();
        key.firstPending = key.pending.firstTime();
        updater.apply(key, event, event.time(), event.time(), output);
      } else {
        updater.onTimer(key, key.due, output);
      }
    }
    key.appliedThrough = Math.max(key.appliedThrough, through);
    key.pending.compact();
  }

  @Override
  public void close() {
    keys.close();
  }
}
