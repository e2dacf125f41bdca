package io.kcenter.operators.internal.shard;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.model.internal.EventOrder;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * A sharded key's dimension over event time: one period from each clear to the next. Events arrive
 * out of order, so a clear can split a period that already has inserts on both sides of it.
 */
final class DimensionHistory {
  static final int UNKNOWN = 0;

  private static final EventOrder BEGINNING = new EventOrder(NO_TIME, "", 0);
  private static final int STORED_LONGS = 4;

  /** The dimension of a period's inserts, and the earliest and latest of them. */
  private record Period(int dimension, EventOrder first, EventOrder last) {
    static final Period EMPTY = new Period(UNKNOWN, BEGINNING, BEGINNING);
  }

  private final NavigableMap<EventOrder, Period> byStart =
      new TreeMap<>(Map.of(BEGINNING, Period.EMPTY));

  private Map.Entry<EventOrder, Period> around(EventOrder moment) {
    return requireNonNullElse(byStart.floorEntry(moment), byStart.firstEntry());
  }

  int dimensionAt(EventOrder moment) {
    return around(moment).getValue().dimension();
  }

  void noteInsert(EventOrder moment, int dimension) {
    Map.Entry<EventOrder, Period> entry = around(moment);
    Period period = entry.getValue();
    boolean isFirst = period.dimension() == UNKNOWN;
    byStart.put(
        entry.getKey(),
        new Period(
            dimension,
            isFirst || moment.compareTo(period.first()) < 0 ? moment : period.first(),
            isFirst || moment.compareTo(period.last()) > 0 ? moment : period.last()));
  }

  void noteClear(EventOrder moment) {
    Map.Entry<EventOrder, Period> entry = around(moment);
    Period whole = entry.getValue();
    boolean insertsBefore = whole.dimension() != UNKNOWN && whole.first().compareTo(moment) < 0;
    boolean insertsAfter = whole.dimension() != UNKNOWN && whole.last().compareTo(moment) > 0;
    byStart.put(
        entry.getKey(),
        insertsBefore
            ? new Period(
                whole.dimension(), whole.first(), insertsAfter ? whole.first() : whole.last())
            : Period.EMPTY);
    byStart.put(
        moment,
        insertsAfter
            ? new Period(
                whole.dimension(), insertsBefore ? whole.last() : whole.first(), whole.last())
            : Period.EMPTY);
  }

  /** Drops the periods that ended at or before a time. */
  void forgetThrough(long time) {
    while (byStart.size() > 1 && byStart.higherKey(byStart.firstKey()).time() <= time) {
      byStart.pollFirstEntry();
    }
  }

  /** Returns the periods by their times alone; ties among events do not last across a restore. */
  long[] toLongs() {
    return byStart.entrySet().stream()
        .flatMapToLong(
            entry ->
                LongStream.of(
                    entry.getKey().time(),
                    entry.getValue().dimension(),
                    entry.getValue().first().time(),
                    entry.getValue().last().time()))
        .toArray();
  }

  void restore(long[] periods) {
    byStart.clear();
    for (int i = 0; i < periods.length; i += STORED_LONGS) {
      byStart.put(
          at(periods[i]), new Period((int) periods[i + 1], at(periods[i + 2]), at(periods[i + 3])));
    }
  }

  private static EventOrder at(long time) {
    return new EventOrder(time, "", 0);
  }
}
