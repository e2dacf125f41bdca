package io.kcenter.operators.internal.input;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.time.TableDumpTime;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The times of the queries that the watermark has not reached. An idle input moves up to them, or
 * they would wait for an answer until the next event.
 *
 * <p>A query's time can be wrong like any other. One that is followed, in its own partition, by a
 * replay of older events is not moved up to: the replay may only be pausing.
 */
final class OpenQueries {
  private static final int MOST_PER_SOURCE = 1000;
  private static final String RESTORED = "";

  private final Settings.Time time;
  private final ListState<Long> state;
  private final TableDumpTime dump = new TableDumpTime();
  private final Map<String, NavigableSet<Long>> bySource = new TreeMap<>();

  OpenQueries(OperatorStateStore store, Settings.Time time) throws Exception {
    this.time = time;
    state = store.getListState(new ListStateDescriptor<>("kcenter-open-queries", Types.LONG));
    state.get().forEach(restored -> add(RESTORED, restored));
  }

  void add(String source, long queryTime) {
    NavigableSet<Long> times = bySource.computeIfAbsent(source, unused -> new TreeSet<>());
    times.add(queryTime);
    if (times.size() > MOST_PER_SOURCE) {
      times.pollFirst();
    }
  }

  /** Takes an update that is not late. */
  void onUpdate(Event<?> update, long clock) {
    if (update.origin().kind() == Origin.Kind.TABLE_DUMP) {
      dump.add(update.time());
    }
    long allowed = update.time() + time.outOfOrderMillis();
    if (!bySource.isEmpty() && allowed < clock - time.idleMillis()) {
      for (String source : List.of(update.origin().source(), RESTORED)) {
        NavigableSet<Long> times = bySource.get(source);
        if (times != null) {
          times.tailSet(allowed, false).clear();
        }
      }
    }
  }

  void onWatermark(long watermark) {
    bySource.values().forEach(times -> times.headSet(watermark, true).clear());
    bySource.values().removeIf(Set::isEmpty);
  }

  /** Returns the latest time that an idle input can move up to now, or no time. */
  long latestAnswerable(long clock) {
    long limit =
        time.maxFutureMillis() == Settings.UNLIMITED
            ? Long.MAX_VALUE
            : time.watermarkFor(clock, clock);
    return bySource.values().stream()
        .map(times -> times.floor(limit))
        .filter(Objects::nonNull)
        .max(Long::compare)
        .orElse(NO_TIME);
  }

  boolean isEmpty() {
    return bySource.isEmpty();
  }

  /**
   * A restore forgets the source's watermarks, so the end of a table dump is stored like a query.
   */
  void store(long clock) throws Exception {
    state.update(bySource.values().stream().flatMap(Set::stream).toList());
    if (dump.reached() != NO_TIME) {
      state.add(time.watermarkFor(dump.reached(), clock));
    }
  }
}
