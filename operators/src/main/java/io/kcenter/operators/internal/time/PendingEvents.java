package io.kcenter.operators.internal.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.internal.EventOrder;
import io.kcenter.state.internal.value.Progress;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * One key's events that wait for the watermark. Use it only while its key is Flink's current key;
 * only {@link #unload} is safe at any time.
 *
 * <p>An event is first appended to a short inbox. A full inbox is sorted and stored as a run, so
 * the heap holds one inbox and a cursor per run, however many events wait. Events applied straight
 * from the inbox stay in its state, marked by their time alone, until they outnumber the others.
 */
public final class PendingEvents<P> {
  private static final int EVENT_BYTES = 250;

  /** The inbox starts small, because there may be many keys, and grows with the number of runs. */
  private static final int SMALLEST_INBOX = 64;

  private static final int LARGEST_INBOX = 1024;
  private static final int MOST_INBOX_BYTES = 512 << 10;
  private static final int UNKNOWN = -1;

  private record Waiting<P>(Event<P> event, EventOrder order, int arrival) {}

  private static final Comparator<Waiting<?>> ORDER =
      Comparator.<Waiting<?>, EventOrder>comparing(Waiting::order)
          .thenComparingInt(Waiting::arrival);

  private final PendingStates<P> states;
  private @Nullable PriorityQueue<Waiting<P>> inbox;
  private @Nullable PendingRuns<P> runs;

  // These outlive an unload, so that an evicted key takes events without a load.
  private int stored = UNKNOWN;
  private int waiting;
  private long waitingBytes;
  private int runCount = UNKNOWN;

  /** Opens the current key's events; a key known to have none is spared the reads. */
  public PendingEvents(PendingStates<P> states, boolean isEmpty) {
    this.states = states;
    if (isEmpty) {
      inbox = new PriorityQueue<>(1, ORDER);
      stored = 0;
      runCount = 0;
    }
  }

  /** Adds an event whose time is after the one that the key has been applied through. */
  public void add(Event<P> event, long appliedThrough) throws Exception {
    if (stored == UNKNOWN) {
      load(appliedThrough);
    }
    states.inbox().add(event);
    note(event);
    if (waiting >= Math.min(LARGEST_INBOX, SMALLEST_INBOX * (1 + runCount / 4))
        || waitingBytes >= MOST_INBOX_BYTES) {
      load(appliedThrough);
      storeInboxAsRuns();
    }
  }

  private void note(Event<P> event) {
    if (inbox != null) {
      inbox.add(new Waiting<>(event, EventOrder.of(event), stored));
    }
    stored++;
    waiting++;
    waitingBytes += bytesOf(event);
  }

  private static long bytesOf(Event<?> event) {
    return EVENT_BYTES
        + (event instanceof Event.Insert<?> insert ? 8L * Points.dimension(insert.point()) : 0);
  }

  /** Reads the inbox and the cursors, unless they are on the heap. Call it before taking events. */
  public void load(long appliedThrough) throws Exception {
    if (inbox == null) {
      emptyInbox();
      for (Event<P> event : requireNonNullElse(states.inbox().get(), List.<Event<P>>of())) {
        if (event.time() > appliedThrough) {
          note(event);
        } else {
          stored++;
        }
      }
    }
    if (runs == null) {
      runs = new PendingRuns<>(states, runCount == 0);
      runCount = runs.count();
    }
  }

  /** Empties the heap's copy of the inbox, and returns what it held, in order. */
  private List<Event<P>> emptyInbox() {
    List<Event<P>> sorted =
        inbox == null ? List.of() : inbox.stream().sorted(ORDER).map(Waiting::event).toList();
    inbox = new PriorityQueue<>(1, ORDER);
    stored = 0;
    waiting = 0;
    waitingBytes = 0;
    return sorted;
  }

  private void storeInboxAsRuns() throws Exception {
    List<Event<P>> sorted = emptyInbox();
    // Restored state may have an inbox of any length.
    for (int from = 0; from < sorted.size(); from += LARGEST_INBOX) {
      requireNonNull(runs).add(sorted.subList(from, Math.min(sorted.size(), from + LARGEST_INBOX)));
    }
    runCount = requireNonNull(runs).count();
    states.inbox().clear();
  }

  /** Returns the earliest time, or {@link Progress#NEVER}. */
  public long firstTime() {
    EventOrder first =
        isFirstInInbox() ? requireNonNull(inbox).element().order() : requireNonNull(runs).first();
    return first == null ? Progress.NEVER : first.time();
  }

  /** Of two equal events, the one in a run arrived first. */
  private boolean isFirstInInbox() {
    Waiting<P> inInbox = requireNonNull(inbox).peek();
    EventOrder inRuns = requireNonNull(runs).first();
    return inInbox != null && (inRuns == null || inInbox.order().compareTo(inRuns) < 0);
  }

  public Event<P> take() throws Exception {
    if (!isFirstInInbox()) {
      return requireNonNull(runs).take();
    }
    Event<P> event = requireNonNull(inbox).remove().event();
    waiting--;
    waitingBytes -= bytesOf(event);
    return event;
  }

  /** Brings state up to date, once all events up to some time have been taken. */
  public void finishTaking() throws Exception {
    requireNonNull(runs).closeAll();
    runCount = runs.count();
    if (stored > 2L * waiting) {
      List<Event<P>> left = emptyInbox();
      states.inbox().update(left);
      left.forEach(this::note);
    }
  }

  public void unload() {
    inbox = null;
    runs = null;
  }

  public long heapBytes() {
    return (inbox == null ? 0 : waitingBytes) + (runs == null ? 0 : runs.heapBytes());
  }
}
