package io.kcenter.operators;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.Event;
import io.kcenter.model.Trigger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the manual says that a job in event time with an interval and a ttl does, on plain maps. */
final class Model {
  private static final Comparator<Event<double[]>> TIME_ORDER =
      Comparator.<Event<double[]>>comparingLong(Event::time)
          .thenComparing(event -> event.origin().source())
          .thenComparingLong(event -> event.origin().position());

  private static final class Key {
    final Map<String, Event.Insert<double[]>> live = new TreeMap<>();
    boolean changed;
    long sequence;
  }

  /** Each key's snapshots, as {@link #line} writes them. */
  final Map<String, List<String>> snapshots = new TreeMap<>();

  final List<String> rejects = new ArrayList<>();
  private final Map<String, Key> keys = new TreeMap<>();
  private final NavigableSet<Event<double[]>> waiting = new TreeSet<>(TIME_ORDER);
  private final long every;
  private final long ttl;
  private final boolean uniqueIds;
  private long watermark = NO_TIME;
  private long nextInterval;

  Model(long every, long ttl, boolean uniqueIds) {
    this.every = every;
    this.ttl = ttl;
    this.uniqueIds = uniqueIds;
  }

  static String line(Trigger trigger, long sequence, long time, Stream<String> points) {
    return trigger + " #" + sequence + " @" + time + " " + points.sorted().toList();
  }

  void receive(Event<double[]> event) {
    if (event instanceof Event.Insert<double[]> insert && Double.isNaN(insert.point()[0])) {
      rejects.add("not-finite " + event.origin());
    } else if (event.time() > watermark) {
      waiting.add(event);
    } else if (event instanceof Event.Query
        || (event instanceof Event.Delete<double[]> delete && !wasInsertedAfter(delete))) {
      apply(event, watermark);
    } else {
      rejects.add("late " + event.origin());
    }
  }

  private boolean wasInsertedAfter(Event.Delete<double[]> delete) {
    expire(watermark);
    return homes(delete.key())
        .map(key -> key.live.get(delete.id()))
        .anyMatch(insert -> insert != null && insert.time() > delete.time());
  }

  /** The keys in which an event for a key looks for its id. */
  private Stream<Key> homes(String name) {
    return uniqueIds ? keys.values().stream() : Stream.ofNullable(keys.get(name));
  }

  void advanceTo(long time) {
    while (Math.min(nextInterval, waiting.isEmpty() ? Long.MAX_VALUE : waiting.first().time())
        <= time) {
      if (!waiting.isEmpty() && waiting.first().time() <= nextInterval) {
        Event<double[]> event = waiting.pollFirst();
        apply(event, event.time());
        continue;
      }
      expire(nextInterval);
      keys.forEach(
          (name, key) -> {
            if (key.changed) {
              key.changed = false;
              report(name, key, Trigger.INTERVAL, nextInterval);
            }
          });
      nextInterval += every;
    }
    watermark = time;
  }

  private void expire(long now) {
    keys.values()
        .forEach(
            key ->
                key.changed |=
                    now != NO_TIME
                        && key.live.values().removeIf(insert -> insert.time() + ttl <= now));
  }

  private void apply(Event<double[]> event, long now) {
    expire(now);
    Key key = keys.computeIfAbsent(event.key(), name -> new Key());
    if (event instanceof Event.Insert<double[]> insert) {
      homes(event.key()).forEach(home -> home.changed |= home.live.remove(insert.id()) != null);
      key.live.put(insert.id(), insert);
      key.changed = true;
    } else if (event instanceof Event.Delete<double[]> delete) {
      homes(event.key()).forEach(home -> home.changed |= home.live.remove(delete.id()) != null);
    } else if (event instanceof Event.Clear) {
      key.changed |= !key.live.isEmpty();
      key.live.clear();
    } else {
      report(event.key(), key, Trigger.QUERY, now);
    }
  }

  private void report(String name, Key key, Trigger trigger, long time) {
    snapshots
        .computeIfAbsent(name, unused -> new ArrayList<>())
        .add(
            line(
                trigger,
                ++key.sequence,
                time,
                key.live.values().stream().map(insert -> insert.id() + "=" + insert.point()[0])));
    if (key.live.isEmpty() && !key.changed) {
      key.sequence = 0;
    }
  }
}
