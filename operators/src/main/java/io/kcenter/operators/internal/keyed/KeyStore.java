package io.kcenter.operators.internal.keyed;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.cache.KeyCache;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.snapshot.StandingState;
import io.kcenter.operators.internal.time.PendingEvents;
import io.kcenter.operators.internal.time.PendingStates;
import io.kcenter.operators.internal.time.StoredTimes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.store.JournalBuffer;
import io.kcenter.state.internal.store.NetStates;
import io.kcenter.state.internal.store.StoredNet;
import io.kcenter.state.internal.value.Progress;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimerService;

/**
 * Opens keys from the cache or from state, and brings state and timers up to date after each use.
 */
final class KeyStore<P> implements AutoCloseable {

  static final String PROGRESS = "kcenter-progress";

  private final Settings<P> settings;
  private final OperatorMetrics metrics;
  private final KeyCache<KeyState<P>> cache;
  final JournalBuffer journalBuffer;
  private final NetStates<P> nets;
  private final ValueState<Progress> progress;
  private final PendingStates<P> pending;
  private final StoredTimes times;
  private final StandingState.Handles<P> standing;

  KeyStore(
      RuntimeContext context, Settings<P> settings, OperatorMetrics metrics, StoredTimes times) {
    this.times = times;
    this.settings = settings;
    this.metrics = metrics;
    nets = NetStates.open(context, settings.points());
    progress =
        context.getState(
            new ValueStateDescriptor<>(PROGRESS, new CodecType<Progress>(Format.PROGRESS)));
    pending = PendingStates.open(context, settings.points());
    standing = StandingState.Handles.open(context, settings.points());
    cache = new KeyCache<>(settings.cacheBytes(), metrics.evictions::inc);
    journalBuffer = new JournalBuffer(settings.cacheBytes());
    metrics.watch(cache);
  }

  /** Opens Flink's current key. */
  KeyState<P> open(String name) throws Exception {
    KeyState<P> key = cache.get(name);
    if (key == null) {
      journalBuffer.flush(name);
      Progress stored = progress.value();
      boolean isNew = stored == null;
      key =
          new KeyState<>(
              name,
              times.groupOf(name),
              stored,
              new StoredNet<>(nets, settings.metric(), isNew, metrics),
              new PendingEvents<>(
                  pending, stored == null || stored.firstPending() == Progress.NEVER),
              new StandingState<>(standing, settings, isNew));
      cache.add(name, key);
    }
    return key;
  }

  /** Stores what changed, or removes every trace of a vacant key. */
  void settle(KeyState<P> key, TimerService timers) throws Exception {
    if (key.isVacant()) {
      release(key, timers);
      return;
    }
    Progress before = requireNonNullElse(key.stored, Progress.NEW);
    Progress after = key.progress(true);
    if (!after.equals(before)) {
      if (!before.hasTimers()) {
        timers.registerEventTimeTimer(TimeLimits.END_OF_INPUT);
      }
      moveWakeUp(timers, before.hasTimers() ? before.wakeUp() : Progress.NEVER, after.wakeUp());
      progress.update(after);
      key.stored = after;
    }
    journalBuffer.settle(key.name, key.points);
    cache.settle(key.name, key);
  }

  /** Drops the key's timers and its place on the heap; its state stays unless it is vacant. */
  void release(KeyState<P> key, TimerService timers) throws Exception {
    if (key.stored != null) {
      timers.deleteEventTimeTimer(TimeLimits.END_OF_INPUT);
      moveWakeUp(timers, key.stored.wakeUp(), Progress.NEVER);
      if (key.isVacant()) {
        progress.clear();
      } else {
        progress.update(key.progress(false));
      }
    }
    key.points.flush();
    journalBuffer.flush(key.name);
    cache.remove(key.name);
  }

  private void moveWakeUp(TimerService timers, long from, long to) {
    if (from != to && from != Progress.NEVER) {
      if (settings.eventTime()) {
        timers.deleteEventTimeTimer(from);
      } else {
        timers.deleteProcessingTimeTimer(from);
      }
    }
    if (from != to && to != Progress.NEVER) {
      if (settings.eventTime()) {
        timers.registerEventTimeTimer(to);
      } else {
        timers.registerProcessingTimeTimer(to);
      }
    }
  }

  @Override
  public void close() {
    cache.close();
  }
}
