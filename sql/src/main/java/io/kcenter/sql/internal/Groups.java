package io.kcenter.sql.internal;

import io.kcenter.core.internal.cache.KeyCache;
import io.kcenter.core.internal.net.Demands;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.flink.table.data.RowData;
import org.jspecify.annotations.Nullable;

/**
 * The aggregate's steps on accumulators, and the cache that keeps their groups on the heap. Only a
 * group that has given an answer and then changes is cached: that of a window, or of a local
 * aggregation, is used once. An OVER window stores its accumulator before it asks for the answer,
 * so there only the cache knows that one was given.
 */
final class Groups implements AutoCloseable {
  /** While one group gets all rows, the cache hears of its size only this often. */
  private static final int CHANGES_PER_CHARGE = 16;

  private static final class Cached extends KeyCache.Entry {
    @Nullable Group group;

    @Override
    protected long heapBytes() {
      return group == null ? 0 : group.heapBytes();
    }

    @Override
    protected long points() {
      return 0;
    }

    @Override
    protected void unload() {
      group = null;
    }
  }

  private final KeyCache<Cached> cache = new KeyCache<>(KeyCache.AUTOMATIC, () -> {});

  /** Flink makes three calls for each row, all on one group. */
  private @Nullable Group last;

  private @Nullable Group lastCached;

  /** Calls with other constants share this function, so these are only the likeliest. */
  private Object[] lastArguments = {};

  private @Nullable CallSettings lastSettings;

  private final Result result;

  Groups(Result result) {
    this.result = result;
  }

  /** Adds copies of a row, or takes them away. The arguments are those after the point. */
  void change(
      Accumulator state,
      @Nullable Object id,
      @Nullable Object coordinates,
      Object[] arguments,
      int copies)
      throws Exception {
    double[] point = SqlValues.point(coordinates);
    if (id == null || point == null) {
      return;
    }
    double demand =
        !result.weighsDemand()
            ? Demands.ONE
            : arguments[0] instanceof Number number ? number.doubleValue() + 0.0 : Double.NaN;
    Object[] constants =
        result.weighsDemand() ? Arrays.copyOfRange(arguments, 1, arguments.length) : arguments;
    Group group = openToChange(state, settings(IdType.ofValue(id), constants));
    if (SqlValues.isGood(group.settings().metric(), point) && Demands.isLegal(demand)) {
      group.add(state.rows, StoredRow.key(id.toString(), point, demand), point, demand, copies);
    } else {
      group.counts.badRows += copies;
    }
    store(group, state);
  }

  void merge(Accumulator state, Accumulator other) throws Exception {
    if (other.counts.length == 0) {
      return;
    }
    if (state.answer.length == 0 && state.counts.length > 0) {
      // The answer of a window that goes on growing must not depend on what the cache remembers.
      forget(Counts.tokenIn(state.counts));
    }
    Group group = openToChange(state, CallSettings.fromBytes(other.settings));
    group.counts.badRows += Counts.fromBytes(other.counts).badRows;
    for (StoredRow row : Group.sorted(other.rows)) {
      group.add(state.rows, row.key(), row.point(), row.demand(), row.copies());
    }
    store(group, state);
  }

  /** The accumulator must have had a row. */
  RowData result(Accumulator state) throws Exception {
    Group group = open(state);
    if (group.renewAnswer(state) && group.counts.token != 0) {
      charge(group, group.isReused);
    }
    return group.result();
  }

  private CallSettings settings(IdType ids, Object[] arguments) {
    if (lastSettings == null
        || lastSettings.ids() != ids
        || !Arrays.equals(arguments, lastArguments)) {
      lastSettings = CallSettings.of(result, ids, arguments);
      lastArguments = arguments;
    }
    return lastSettings;
  }

  private Group openToChange(Accumulator state, CallSettings settings) throws Exception {
    if (state.counts.length == 0) {
      state.settings = settings.toBytes();
    }
    Group group = open(state);
    group.isReused |= group.hasAnswer();
    if (group.counts.token == 0) {
      // It only finds the group in the cache, so its randomness reaches no answer.
      group.counts.token = ThreadLocalRandom.current().nextLong() | 1;
    }
    group.use(settings, state);
    group.prepare(state.rows);
    return group;
  }

  private Group open(Accumulator state) throws IOException {
    long token = Counts.tokenIn(state.counts);
    if (token == 0) {
      return new Group(state);
    }
    if (last == null || !last.isThatOf(state)) {
      Cached cached = cache.get(Long.toHexString(token));
      last =
          cached != null && cached.group != null && cached.group.isThatOf(state)
              ? cached.group
              : new Group(state);
      last.isReused |= cached != null;
    }
    return last;
  }

  private void store(Group group, Accumulator state) {
    group.store(state);
    last = group;
    if (group.isReused) {
      charge(group, true);
    }
  }

  /** Without the group itself, the cache only notes that it has given an answer. */
  private void charge(Group group, boolean keepsGroup) {
    if (group.counts.points() == 0) {
      // Flink drops an emptied group without a word.
      cache.remove(Long.toHexString(group.counts.token));
      lastCached = null;
      return;
    }
    if (group.equals(lastCached) && group.counts.version % CHANGES_PER_CHARGE != 0) {
      return;
    }
    lastCached = keepsGroup ? group : null;
    String name = Long.toHexString(group.counts.token);
    Cached cached = cache.get(name);
    if (cached == null) {
      cached = new Cached();
      cache.add(name, cached);
    }
    cached.group = keepsGroup ? group : null;
    cache.settle(name, cached);
  }

  private void forget(long token) {
    cache.remove(Long.toHexString(token));
    last = null;
    lastCached = null;
  }

  @Override
  public void close() {
    cache.close();
  }
}
