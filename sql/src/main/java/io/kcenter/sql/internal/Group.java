package io.kcenter.sql.internal;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.NetBuilder;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.solve.Previous;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.data.RowData;
import org.jspecify.annotations.Nullable;

/**
 * A group's accumulator on the heap. Every change goes to the stored rows at once, since an
 * aggregate hears of no checkpoints. The net is built from them only when an answer has to change.
 */
final class Group {
  /**
   * The key of an entry that is written once, before any row. A state TTL drops entries one by one
   * and tells nobody, but for as long as this one is there, none has gone.
   */
  private static final String OLDEST_ENTRY = "";

  /** Looking for that entry with every row would cost a read of state. */
  private static final long NANOS_BETWEEN_LOOKS = 1_000_000;

  /** The objects of a group's counts, settings, question and SQL values, as measured on a heap. */
  private static final int FIXED_BYTES = 1700;

  final Counts counts;

  private CallSettings settings;
  private @Nullable GroupAnswer answer;
  private @Nullable Net<double[]> net;
  private long nextLook = System.nanoTime();

  /** The accumulator's counts as this group last wrote or read them. */
  private byte[] storedCounts;

  /**
   * Those before the latest answer, which is all that an OVER window stores; empty once a row has
   * followed.
   */
  private byte[] countsBeforeAnswer = {};

  private byte[] answerBytes;

  /** Whether it has changed after giving an answer, and so is worth keeping on the heap. */
  boolean isReused;

  /** The accumulator must have settings. */
  Group(Accumulator state) throws IOException {
    storedCounts = state.counts;
    answerBytes = state.answer;
    counts = Counts.fromBytes(state.counts);
    settings = CallSettings.fromBytes(state.settings);
    answer = state.answer.length == 0 ? null : GroupAnswer.fromBytes(state.answer, settings);
  }

  CallSettings settings() {
    return settings;
  }

  boolean isThatOf(Accumulator state) {
    return Arrays.equals(storedCounts, state.counts)
        || Arrays.equals(countsBeforeAnswer, state.counts);
  }

  boolean hasAnswer() {
    return answer != null;
  }

  /** Takes other constants, as after a restore of a changed query. */
  void use(CallSettings other, Accumulator state) throws IOException {
    if (other.equals(settings)) {
      return;
    }
    if (!other.metric().equals(settings.metric()) || other.ids() != settings.ids()) {
      throw new SuppressRestartsException(
          new IllegalStateException(
              "K_CENTER's restored state has metric "
                  + settings.metric()
                  + " and "
                  + settings.ids()
                  + " ids; restore with those, or start without the state"));
    }
    settings = other;
    state.settings = other.toBytes();
    answer = null;
    answerBytes = new byte[0];
  }

  /** Starts a change: of a new group, or of one whose rows may have expired. */
  void prepare(MapView<String, byte[]> rows) throws Exception {
    if (counts.version == 0) {
      rows.clear();
      rows.put(OLDEST_ENTRY, new byte[0]);
    } else if (!counts.expires && isTimeToLook() && !rows.contains(OLDEST_ENTRY)) {
      counts.expires = true;
      net = null;
    }
    while (counts.expires && net(rows).size() > 0) {
      Net<double[]> live = net(rows);
      String oldest = live.id(requireNonNull(live.ages()).oldest());
      if (rows.contains(oldest)) {
        return;
      }
      setLive(oldest, live.get(oldest).orElseThrow(), Demands.ONE, false);
    }
  }

  /** A TTL goes by the clock anyway, and without one the clock changes nothing here. */
  private boolean isTimeToLook() {
    long now = System.nanoTime();
    boolean isTime = now - nextLook >= 0;
    nextLook = isTime ? now + NANOS_BETWEEN_LOOKS : nextLook;
    return isTime;
  }

  void add(MapView<String, byte[]> rows, String key, double[] point, double demand, long more)
      throws Exception {
    long before = StoredRow.copiesIn(rows.get(key));
    // The retraction of a row that has expired must not cancel its return.
    long after = counts.expires ? Math.max(0, Math.max(0, before) + more) : before + more;
    if (after == 0) {
      rows.remove(key);
    } else {
      rows.put(key, new StoredRow(key, after, counts.version, point, demand).value());
    }
    boolean isInNet = net != null && counts.expires && net.slotOf(key) != Nodes.NONE;
    double sum = settings.demandOf(demand, after);
    if ((before > 0 || isInNet) != after > 0) {
      setLive(key, point, sum, after > 0);
    } else if (after > 0 && point.length == counts.dimension()) {
      boolean hasChanged = sum != settings.demandOf(demand, before);
      counts.hasUncovered |= hasChanged;
      if (net != null && (isInNet || hasChanged)) {
        net.put(key, point, sum, counts.expires ? counts.version : Net.UNTIMED);
      }
    }
  }

  private void setLive(String key, double[] point, double demand, boolean isLive) {
    int dimension = counts.dimension();
    counts.add(point.length, isLive ? 1 : -1);
    if (counts.dimension() != dimension) {
      counts.hasUncovered = true;
      net = null;
    } else if (point.length == dimension && isLive) {
      if (net != null) {
        net.put(key, point, demand, counts.expires ? counts.version : Net.UNTIMED);
      }
      counts.hasUncovered =
          counts.hasUncovered
              || answer == null
              || answer.standing.isBrokenByArrival(
                  point, net, net == null ? Nodes.NONE : net.slotOf(key));
    } else if (point.length == dimension) {
      if (net != null) {
        net.remove(key);
      }
      counts.hasLost |= answer != null && answer.standing.isBrokenByDeparture(key);
    }
  }

  /** Returns whether there is a new answer. */
  boolean renewAnswer(Accumulator state) throws Exception {
    if (answer != null && !counts.hasUncovered && !counts.hasLost) {
      state.counts = storedCounts;
      state.answer = answerBytes;
      return false;
    }
    Net<double[]> live = net(state.rows);
    // A row's key holds its point, so no point ever moves.
    answer =
        GroupAnswer.after(
            answer,
            settings,
            live,
            counts.hasUncovered ? Previous.Since.FEW_UPDATES : Previous.Since.COVERED_UPDATES);
    counts.hasUncovered = false;
    counts.hasLost = false;
    answerBytes = answer.toBytes();
    byte[] before = state.counts;
    store(state);
    countsBeforeAnswer = before;
    return true;
  }

  RowData result() {
    return requireNonNull(answer).result(counts.points(), counts.skipped());
  }

  void store(Accumulator state) {
    counts.version++;
    storedCounts = counts.toBytes();
    countsBeforeAnswer = new byte[0];
    state.counts = storedCounts;
    state.answer = answerBytes;
  }

  /** Returns all rows in the order of their keys, which is the same on every backend. */
  static List<StoredRow> sorted(MapView<String, byte[]> rows) throws Exception {
    List<StoredRow> all = new ArrayList<>();
    for (Map.Entry<String, byte[]> entry : rows.entries()) {
      if (!entry.getKey().equals(OLDEST_ENTRY)) {
        all.add(StoredRow.of(entry.getKey(), entry.getValue()));
      }
    }
    all.sort(Comparator.comparing(StoredRow::key));
    return all;
  }

  private Net<double[]> net(MapView<String, byte[]> rows) throws Exception {
    if (net != null) {
      return net;
    }
    List<StoredRow> live = sorted(rows);
    live.removeIf(row -> row.copies() <= 0);
    long counted = counts.points();
    int countedDimension = counts.dimension();
    counts.forgetRows();
    live.forEach(row -> counts.add(row.point().length, 1));
    counts.hasLost |= counted != counts.points();
    counts.hasUncovered |= countedDimension != counts.dimension();
    if (counts.expires) {
      live.sort(Comparator.comparingLong(StoredRow::written));
    }
    NetBuilder<double[]> built = new NetBuilder<>(settings.metric(), live.size());
    int dimension = counts.dimension();
    for (StoredRow row : live) {
      if (row.point().length == dimension) {
        built.put(
            row.key(),
            row.point(),
            settings.demandOf(row.demand(), row.copies()),
            counts.expires ? row.written() : Net.UNTIMED);
      }
    }
    net = built.build();
    return net;
  }

  long heapBytes() {
    return (net == null ? 0 : net.heapBytes())
        + (answer == null ? 0 : answer.heapBytes())
        + answerBytes.length
        + FIXED_BYTES;
  }
}
