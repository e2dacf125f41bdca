package io.kcenter.operators.internal.keyed;

import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.internal.net.Net;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.output.OutputContext;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.snapshot.ClusterNumbering;
import io.kcenter.operators.internal.snapshot.SnapshotHeader;
import io.kcenter.operators.internal.snapshot.Solvers;
import io.kcenter.operators.internal.snapshot.Standing;
import io.kcenter.operators.internal.snapshot.Unanswerable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes and emits a whole key's snapshots. */
final class SnapshotReporter<P> implements Reporter<P> {
  private final Settings<P> settings;
  private final OperatorMetrics metrics;

  SnapshotReporter(Settings<P> settings, OperatorMetrics metrics) {
    this.settings = settings;
    this.metrics = metrics;
  }

  @Override
  public void report(
      KeyState<P> key,
      Trigger trigger,
      Event.@Nullable Query<P> query,
      long time,
      OutputContext<P> output)
      throws Exception {
    long start = System.nanoTime();
    Net<P> net = key.points.net();
    ResolvedQuestion<P> question = settings.question(query);
    SnapshotHeader<P> header =
        new SnapshotHeader<>(
            key.name,
            key.sequence + 1,
            trigger,
            query == null ? null : query.queryId(),
            time,
            net.size(),
            settings.metric().name(),
            question);
    Snapshot<P> snapshot;
    if (query != null && question.algorithm() == Algorithm.FURTHEST) {
      snapshot =
          header.withFurthest(
              Furthest.from(net, query.question().from(), question.epsilon()).orElse(null));
    } else {
      Snapshot<P> before = query == null ? key.lastSnapshot.get() : null;
      Clustering<P> answer;
      try {
        answer =
            settings.extras().stable() && before != null
                ? Solvers.repair(net, question, settings, before, trigger == Trigger.CHANGE)
                : Solvers.solve(net, question, settings);
      } catch (Unanswerable e) {
        refuse(key, header, query, e, output);
        return;
      }
      List<Cluster<P>> clusters =
          ClusterNumbering.inherit(settings.metric(), before, answer.centers());
      if (query == null) {
        key.lastSnapshot.set(Standing.of(header, settings, net, answer, clusters));
      }
      // Fixed centers look the same when the last point has gone, but that is news.
      if (trigger == Trigger.CHANGE
          && before != null
          && net.size() > 0
          && looksAlike(before, answer, clusters)) {
        return;
      }
      snapshot = header.withExtras(net, answer, clusters, settings.extras());
    }
    key.sequence++;
    metrics.emitted(snapshot, start);
    output.out().collect(snapshot);
    if (net.size() == 0 && (query == null || !owesPeriodicSnapshot(key))) {
      key.forget();
    }
  }

  /**
   * Those who follow the periodic snapshots must learn that a key is empty, whatever a query has
   * said.
   */
  private boolean owesPeriodicSnapshot(KeyState<P> key) throws IOException {
    Settings.Triggers triggers = settings.triggers();
    return triggers.hasInterval()
        ? key.hasChanged()
        : triggers.hasCount() && settings.window().hasTtl() && key.lastSnapshot.get() != null;
  }

  @Override
  public void forgetExpired(KeyState<P> key, long time, OutputContext<P> output)
      throws IOException {
    key.forget();
  }

  private void refuse(
      KeyState<P> key,
      SnapshotHeader<P> header,
      Event.@Nullable Query<P> query,
      Unanswerable why,
      OutputContext<P> output)
      throws IOException {
    if (query != null) {
      reject(query, why.refusal(), output);
      return;
    }
    if (settings.triggers().onChange()) {
      key.lastSnapshot.set(
          Standing.refused(header, settings, key.lastSnapshot.get(), why.witnesses()));
    }
    emit(why.refusal().ofSnapshot(key.name, header.trigger(), header.time()), output);
  }

  /** Whether only the witnesses were renewed, which is no news. */
  private static <P> boolean looksAlike(
      Snapshot<P> before, Clustering<P> answer, List<Cluster<P>> clusters) {
    return !Standing.isRefusal(before)
        && before.radius() == answer.radius()
        && before.clusters().equals(clusters);
  }

  @Override
  public void reject(Event<P> event, Refusal refusal, OutputContext<P> output) {
    emit(refusal.of(event, settings), output);
  }

  private void emit(Reject reject, OutputContext<P> output) {
    metrics.rejects.count(reject);
    output.side().output(SideOutputs.REJECTS, reject);
  }
}
