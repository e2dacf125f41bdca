package io.kcenter.operators.internal.keyed;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.model.internal.TimeLimits;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The event times that a subtask keeps across a restore. They are broadcast state, so that a
 * subtask added by rescaling gets a copy too.
 */
public final class StoredTimes {
  private static final String HORIZON = "horizon";
  private static final String WATERMARK = "watermark";

  private final BroadcastState<String, Long> state;

  /** The highest watermark so far. Flink's own starts again from nothing after a restore. */
  private long watermark;

  /** The time of a bounded input's last event, once it is known. */
  private long horizon;

  StoredTimes(OperatorStateStore store) throws Exception {
    state = store.getBroadcastState(descriptor());
    watermark = requireNonNullElse(state.get(WATERMARK), NO_TIME);
    horizon = requireNonNullElse(state.get(HORIZON), NO_TIME);
  }

  public static MapStateDescriptor<String, Long> descriptor() {
    return new MapStateDescriptor<>("kcenter-times", Types.STRING, Types.LONG);
  }

  long watermark() {
    return watermark;
  }

  /** Returns the time at which every key ends. */
  long end() {
    return Math.max(horizon, watermark);
  }

  void raiseWatermark(long time) {
    if (time != TimeLimits.END_OF_INPUT) {
      watermark = Math.max(watermark, time);
    }
  }

  void raiseHorizon(long time) {
    horizon = Math.max(horizon, time);
  }

  void store() throws Exception {
    state.put(WATERMARK, watermark);
    state.put(HORIZON, horizon);
  }
}
