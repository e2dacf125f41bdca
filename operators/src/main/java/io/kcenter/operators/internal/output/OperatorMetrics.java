package io.kcenter.operators.internal.output;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.cache.KeyCache;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Snapshot;
import io.kcenter.state.internal.store.StoredNet;
import java.util.function.LongSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The operator's Flink metrics, in the group {@code kcenter}. */
public final class OperatorMetrics implements StoredNet.Listener {
  static final String GROUP = "kcenter";

  private final MetricGroup group;
  public final RejectCounters rejects;
  public final Counter inserts;
  public final Counter deletes;
  public final Counter clears;
  public final Counter queries;
  public final Counter late;
  public final Counter unknownDeletes;
  private final Counter loads;
  public final Counter evictions;
  public final Counter hurried;
  private final Counter snapshots;
  private final Counter unproven;
  private volatile double latencyMillis;
  private volatile double ratio;

  public OperatorMetrics(MetricGroup operator) {
    group = operator.addGroup(GROUP);
    rejects = new RejectCounters(operator);
    inserts = group.addGroup("op", "insert").counter("events");
    deletes = group.addGroup("op", "delete").counter("events");
    clears = group.addGroup("op", "clear").counter("events");
    queries = group.addGroup("op", "query").counter("events");
    late = group.counter("lateEvents");
    unknownDeletes = group.counter("unknownDeletes");
    loads = group.counter("loads");
    evictions = group.counter("evictions");
    hurried = group.counter("hurriedSnapshots");
    snapshots = group.counter("snapshots");
    unproven = group.counter("unprovenSnapshots");
    group.gauge("snapshotMillis", () -> latencyMillis);
    group.gauge("certifiedRatio", () -> ratio);
  }

  @Override
  public void loaded() {
    loads.inc();
  }

  @Override
  public void unknownDelete() {
    unknownDeletes.inc();
  }

  public void watch(KeyCache<?> cache) {
    group.gauge("livePoints", cache::points);
    group.gauge("cachedBytes", cache::bytes);
  }

  public void emitted(Snapshot<?> snapshot, long startNanos) {
    snapshots.inc();
    latencyMillis = (System.nanoTime() - startNanos) / 1e6;
    if (snapshot.algorithm() != Algorithm.FURTHEST) {
      ratio = snapshot.radius() == 0 ? 1 : snapshot.radius() / snapshot.lowerBound();
    }
    if (!snapshot.proven()) {
      unproven.inc();
    }
  }

  /**
   * Adds the gauges of an operator in which events wait for the watermark. The lag is 0 until there
   * is a watermark.
   */
  public static void watchTime(
      MetricGroup operator,
      LongSupplier waitingEvents,
      LongSupplier watermark,
      LongSupplier clock) {
    MetricGroup group = operator.addGroup(GROUP);
    group.gauge("waitingEvents", waitingEvents::getAsLong);
    group.gauge(
        "watermarkLagMillis",
        () -> watermark.getAsLong() == NO_TIME ? 0 : clock.getAsLong() - watermark.getAsLong());
  }
}
