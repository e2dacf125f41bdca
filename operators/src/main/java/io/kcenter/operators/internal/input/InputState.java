package io.kcenter.operators.internal.input;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/**
 * What the input operator keeps across a restore, and the check that the restored state fits the
 * job.
 */
final class InputState {
  private final ListState<Long> eventsState;
  private final ListState<Long> latestState;

  /** How many events have passed. */
  long events;

  /** The latest event time among them. */
  long latest;

  InputState(OperatorStateStore store, Settings<?> settings) throws Exception {
    eventsState = store.getListState(new ListStateDescriptor<>("kcenter-events", Types.LONG));
    latestState = store.getListState(new ListStateDescriptor<>("kcenter-latest", Types.LONG));
    events = largest(eventsState, 0);
    latest = largest(latestState, NO_TIME);
    checkUnchanged(store, settings.wording(), "metric", settings.metric().name());
    checkUnchanged(store, settings.wording(), "time", settings.eventTime() ? "event" : "arrival");
    checkUnchanged(store, settings.wording(), "shards", Integer.toString(settings.shards()));
    if (settings.isSharded()) {
      // Shards that are due at the old interval would be missing from snapshots at the new one.
      checkUnchanged(store, settings.wording(), "every", settings.triggers().everyMillis() + "ms");
      // The merge holds summaries that are true only of the old distances.
      if (settings.metric() instanceof RoadMetric roads) {
        checkUnchanged(
            store, settings.wording(), "roads", "edition " + Long.toHexString(roads.edition()));
      }
    }
  }

  private static long largest(ListState<Long> state, long least) throws Exception {
    long largest = least;
    for (long value : state.get()) {
      largest = Math.max(largest, value);
    }
    return largest;
  }

  private static void checkUnchanged(
      OperatorStateStore store, Wording wording, String option, String value) throws Exception {
    ListState<String> state =
        store.getListState(new ListStateDescriptor<>("kcenter-" + option, Types.STRING));
    for (String stored : state.get()) {
      if (!stored.equals(value)) {
        throw new SuppressRestartsException(
            new IllegalStateException(
                "the restored state was written with "
                    + wording.of(option, stored)
                    + ", but the job has "
                    + wording.of(option, value)
                    + "; restore with "
                    + wording.of(option, stored)
                    + ", or start without the state and replay the input"));
      }
    }
    state.update(List.of(value));
  }

  void store() throws Exception {
    eventsState.update(List.of(events));
    latestState.update(List.of(latest));
  }
}
