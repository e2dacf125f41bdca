package io.kcenter.operators.internal.time;

import static java.util.Objects.requireNonNull;

import io.kcenter.model.Event;
import io.kcenter.model.internal.EventOrder;
import io.kcenter.state.internal.codec.RunCodec;
import io.kcenter.state.internal.value.EventRun;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Merges one key's stored runs of waiting events. Only the cursors are on the heap; a run is read
 * when its next event is due, and is never written again.
 */
final class PendingRuns<P> {
  private static final int CURSOR_BYTES = 150;
  private static final long MOST_OPEN_BYTES = 32 << 20;

  private static final class Run<P> {
    final long number;
    EventRun.Cursor cursor;
    RunCodec.@Nullable Reader<P> reader;
    int bytes;

    Run(long number, EventRun.Cursor cursor) {
      this.number = number;
      this.cursor = cursor;
    }
  }

  private final PendingStates<P> states;

  /** Of two equal events, the one in the older run arrived first. */
  private final PriorityQueue<Run<P>> byNextEvent =
      new PriorityQueue<>(
          1,
          Comparator.<Run<P>, EventOrder>comparing(run -> run.cursor.next())
              .thenComparingLong(run -> run.number));

  private final Map<Long, Run<P>> open = new LinkedHashMap<>();
  private long openBytes;
  private long nextNumber;

  /** Reads the current key's cursors; a key known to have none is spared that. */
  PendingRuns(PendingStates<P> states, boolean isEmpty) throws Exception {
    this.states = states;
    if (!isEmpty) {
      for (Map.Entry<Long, EventRun.Cursor> stored : states.cursors().entries()) {
        byNextEvent.add(new Run<>(stored.getKey(), stored.getValue()));
        nextNumber = Math.max(nextNumber, stored.getKey() + 1);
      }
    }
  }

  void add(List<Event<P>> sorted) throws Exception {
    Run<P> run = new Run<>(nextNumber++, new EventRun.Cursor(EventOrder.of(sorted.get(0)), 0, 0));
    states.runs().put(run.number, RunCodec.pack(sorted));
    states.cursors().put(run.number, run.cursor);
    byNextEvent.add(run);
  }

  int count() {
    return byNextEvent.size();
  }

  /** Returns the place of the earliest event, or null if there is none. */
  @Nullable EventOrder first() {
    Run<P> run = byNextEvent.peek();
    return run == null ? null : run.cursor.next();
  }

  Event<P> take() throws Exception {
    Run<P> run = byNextEvent.remove();
    RunCodec.Reader<P> reader = run.reader != null ? run.reader : open(run);
    Event<P> event = reader.event();
    if (reader.advance()) {
      run.cursor = reader.cursor();
      byNextEvent.add(run);
    } else {
      open.remove(run.number);
      openBytes -= run.bytes;
      states.runs().remove(run.number);
      states.cursors().remove(run.number);
    }
    return event;
  }

  private RunCodec.Reader<P> open(Run<P> run) throws Exception {
    if (openBytes > MOST_OPEN_BYTES) {
      closeAll();
    }
    EventRun<P> stored = requireNonNull(states.runs().get(run.number));
    RunCodec.Reader<P> reader = new RunCodec.Reader<>(stored, run.cursor);
    run.reader = reader;
    run.bytes = stored.packed().length;
    open.put(run.number, run);
    openBytes += run.bytes;
    return reader;
  }

  /** Stores the cursors that have moved, and lets go of their runs. */
  void closeAll() throws Exception {
    for (Run<P> run : open.values()) {
      states.cursors().put(run.number, run.cursor);
      run.reader = null;
    }
    open.clear();
    openBytes = 0;
  }

  long heapBytes() {
    return (long) CURSOR_BYTES * count();
  }
}
