package io.kcenter.operators.internal.time;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.model.internal.TimeLimits;
import java.util.Arrays;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/**
 * The event times that a subtask keeps across a restore, since Flink's own watermark starts again
 * from nothing.
 *
 * <p>The watermark is kept per key group. After an unaligned checkpoint subtasks stand at different
 * times, and a rescale must neither reopen the past for one's keys nor make another's events late.
 */
public final class StoredTimes {
  private static final String HORIZON = "horizon";
  private static final String WATERMARK = "watermark";

  private final BroadcastState<String, Long> shared;

  /** Each key group's number, watermark and waiting events. */
  private final ListState<Tuple3<Integer, Long, Long>> groups;

  private final int allGroups;
  private final KeyGroupRange range;
  private final long[] restored;
  private final long[] waiting;
  private long watermark = NO_TIME;

  /** The time of a bounded input's last event, once it is known. */
  private long horizon;

  public StoredTimes(OperatorStateStore store, TaskInfo task) throws Exception {
    allGroups = task.getMaxNumberOfParallelSubtasks();
    range =
        KeyGroupRangeAssignment.computeKeyGroupRangeForOperatorIndex(
            allGroups, task.getNumberOfParallelSubtasks(), task.getIndexOfThisSubtask());
    shared =
        store.getBroadcastState(
            new MapStateDescriptor<>("kcenter-times", Types.STRING, Types.LONG));
    TypeInformation<Tuple3<Integer, Long, Long>> type =
        Types.TUPLE(Types.INT, Types.LONG, Types.LONG);
    groups = store.getUnionListState(new ListStateDescriptor<>("kcenter-key-groups", type));
    horizon = requireNonNullElse(shared.get(HORIZON), NO_TIME);
    restored = new long[range.getNumberOfKeyGroups()];
    waiting = new long[restored.length];
    // State without key groups has one watermark for the subtask.
    Arrays.fill(restored, requireNonNullElse(shared.get(WATERMARK), NO_TIME));
    for (Tuple3<Integer, Long, Long> group : groups.get()) {
      if (range.contains(group.f0)) {
        restored[group.f0 - range.getStartKeyGroup()] = group.f1;
        waiting[group.f0 - range.getStartKeyGroup()] = group.f2;
      }
    }
  }

  /** Whether the operator was restored from state of its own. Ask before the first checkpoint. */
  public boolean isRestored() throws Exception {
    return shared.contains(HORIZON);
  }

  /** Returns the number by which the other methods know a key's group. */
  public int groupOf(String key) {
    return KeyGroupRangeAssignment.assignToKeyGroup(key, allGroups) - range.getStartKeyGroup();
  }

  public long watermark(int group) {
    return Math.max(watermark, restored[group]);
  }

  /** Returns the watermark that all of the subtask's keys have reached. */
  public long watermark() {
    return Math.max(watermark, Arrays.stream(restored).min().orElse(NO_TIME));
  }

  /** Returns the time at which a group's keys end. */
  public long end(int group) {
    return Math.max(horizon, watermark(group));
  }

  public void raiseWatermark(long time) {
    if (time != TimeLimits.END_OF_INPUT) {
      watermark = Math.max(watermark, time);
    }
  }

  public void raiseHorizon(long time) {
    horizon = Math.max(horizon, time);
  }

  /**
   * Counts events that start or stop waiting. Those in state without key groups were never counted.
   */
  public void addWaiting(int group, int events) {
    waiting[group] = Math.max(0, waiting[group] + events);
  }

  public long waitingEvents() {
    return Arrays.stream(waiting).sum();
  }

  public void store() throws Exception {
    shared.put(HORIZON, horizon);
    shared.remove(WATERMARK);
    groups.clear();
    for (int group = 0; group < restored.length; group++) {
      if (watermark(group) != NO_TIME || waiting[group] > 0) {
        groups.add(Tuple3.of(range.getStartKeyGroup() + group, watermark(group), waiting[group]));
      }
    }
  }
}
