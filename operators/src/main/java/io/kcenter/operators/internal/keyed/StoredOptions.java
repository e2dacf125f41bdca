package io.kcenter.operators.internal.keyed;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.operators.internal.config.Settings;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Remembers the options that keys were stored under, to notice what a restore has changed. */
final class StoredOptions {
  private final BroadcastState<String, Long> state;

  /** Whether the job has a window that the restored keys' timers were not set for. */
  final boolean hasNewWindow;

  /** Whether the restored nets were built on other roads. */
  final boolean hasOtherRoads;

  StoredOptions(OperatorStateStore store, Settings<?> settings, boolean restored) throws Exception {
    state =
        store.getBroadcastState(
            new MapStateDescriptor<>("kcenter-options", Types.STRING, Types.LONG));
    boolean otherTtl = replace("ttl", settings.window().ttlMillis());
    boolean otherLast = replace("last", settings.window().last());
    hasNewWindow = restored && settings.window().isSet() && (otherTtl || otherLast);
    hasOtherRoads =
        replace("roads", RoadMetric.editionOf(settings.metric()))
            && restored
            && settings.metric() instanceof RoadMetric;
    if (replace("unique-ids", settings.uniqueIds() ? 1 : 0) && restored) {
      throw new SuppressRestartsException(
          new IllegalStateException(
              settings.name("unique-ids")
                  + " cannot be turned on or off across a restore, because the job would not know the keys of the restored ids; restore "
                  + (settings.uniqueIds() ? "without" : "with")
                  + " it, or start without the state and replay the input"));
    }
  }

  /** Stores a value, and returns whether it is another; one that was never stored counts as 0. */
  private boolean replace(String option, long value) throws Exception {
    long before = requireNonNullElse(state.get(option), 0L);
    state.put(option, value);
    return before != value;
  }
}
