package io.kcenter.operators.internal.keyed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.state.internal.store.Progress;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.flink.api.common.state.ListState;
import org.jspecify.annotations.Nullable;

/**
 * One key's events that wait for the watermark. Adding is one append; applied events stay in state,
 * marked by their time alone, until they outnumber the waiting ones.
 */
final class PendingEvents<P> {
  private static final int EVENT_BYTES = 250;

  private record Waiting<P>(Event<P> event, long arrival) {}

  /**
   * Ties go by place in the source, so that neither batching nor parallelism changes their order.
   */
  private static final Comparator<Waiting<?>> ORDER =
      Comparator.<Waiting<?>>comparingLong(waiting -> waiting.event().time())
          .thenComparing(waiting -> waiting.event().origin().source())
          .thenComparingLong(waiting -> waiting.event().origin().position())
          .thenComparingLong(Waiting::arrival);

  private final ListState<Event<P>> state;
  private @Nullable PriorityQueue<Waiting<P>> queue;
  private long stored;
  private long bytes;

  PendingEvents(ListState<Event<P>> state, boolean isEmpty) {
    this.state = state;
    this.queue = isEmpty ? new PriorityQueue<>(1, ORDER) : null;
  }

  void add(Event<P> event) throws Exception {
    state.add(event);
    if (queue != null) {
      enqueue(queue, event);
    }
  }

  private void enqueue(PriorityQueue<Waiting<P>> into, Event<P> event) {
    into.add(new Waiting<>(event, stored++));
    bytes += bytesOf(event);
  }

  private static long bytesOf(Event<?> event) {
    return EVENT_BYTES
        + (event instanceof Event.Insert<?> insert ? 8L * Points.dimension(insert.point()) : 0);
  }

  /** Reads the events from state, unless they are on the heap. */
  void load(long appliedThrough) throws Exception {
    if (queue == null) {
      queue = new PriorityQueue<>(ORDER);
      stored = 0;
      for (Event<P> event : requireNonNullElse(state.get(), List.<Event<P>>of())) {
        if (event.time() > appliedThrough) {
          enqueue(queue, event);
        } else {
          stored++;
        }
      }
    }
  }

  /** Returns the earliest time among the loaded events. */
  long firstTime() {
    Waiting<P> first = requireNonNull(queue).peek();
    return first == null ? Progress.NEVER : first.event().time();
  }

  Event<P> take() {
    Event<P> event = requireNonNull(queue).remove().event();
    bytes -= bytesOf(event);
    return event;
  }

  /** Drops the applied events from state, if they have become the larger part. */
  void compact() throws Exception {
    PriorityQueue<Waiting<P>> waiting = requireNonNull(queue);
    if (stored > 2L * waiting.size()) {
      List<Event<P>> left = waiting.stream().sorted(ORDER).map(Waiting::event).toList();
      state.update(left);
      queue = new PriorityQueue<>(Math.max(1, left.size()), ORDER);
      stored = 0;
      bytes = 0;
      for (Event<P> event : left) {
        enqueue(queue, event);
      }
    }
  }

  void unload() {
    queue = null;
    bytes = 0;
  }

  long heapBytes() {
    return bytes;
  }
}
