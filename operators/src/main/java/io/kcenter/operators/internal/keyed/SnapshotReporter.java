package io.kcenter.operators.internal.keyed;

import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.Sizes;
import io.kcenter.core.internal.local.Repair;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Summary;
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
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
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
    ResolvedQuestion question = settings.question(query);
    SnapshotHeader header =
        new SnapshotHeader(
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
      Clustering<P> answer = solve(net, question, before, trigger);
      List<Cluster<P>> clusters =
          ClusterNumbering.inherit(settings.metric(), before, answer.centers());
      if (query == null) {
        Trigger kept = settings.triggers().onChange() ? Trigger.CHANGE : trigger;
        key.lastSnapshot.set(header.withTrigger(kept).withClustering(answer, clusters, List.of()));
      }
      if (trigger == Trigger.CHANGE && before != null && looksAlike(before, answer, clusters)) {
        return;
      }
      snapshot =
          header.withClustering(
              answer, withSizes(net, clusters), Summary.sample(net, settings.extras().sample()));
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

  private Clustering<P> solve(
      Net<P> net, ResolvedQuestion question, @Nullable Snapshot<P> before, Trigger trigger) {
    if (!settings.extras().stable() || before == null) {
      return Solvers.solve(net, question);
    }
    Clustering<P> previous =
        new Clustering<>(
            before.clusters().stream().map(Cluster::center).toList(),
            before.radius(),
            before.lowerBound(),
            before.proven(),
            before.witnesses(),
            List.of());
    return Repair.solve(net, previous, question.k(), question.epsilon(), trigger == Trigger.CHANGE)
        .toClustering(net);
  }

  /** Whether only the witnesses were renewed, which is no news. */
  private static <P> boolean looksAlike(
      Snapshot<P> before, Clustering<P> answer, List<Cluster<P>> clusters) {
    return before.radius() == answer.radius() && before.clusters().equals(clusters);
  }

  private List<Cluster<P>> withSizes(Net<P> net, List<Cluster<P>> clusters) {
    if (!settings.extras().sizes()) {
      return clusters;
    }
    long[] sizes =
        Sizes.of(net, clusters.stream().map(cluster -> cluster.center().point()).toList());
    return IntStream.range(0, sizes.length)
        .mapToObj(i -> new Cluster<>(clusters.get(i).number(), clusters.get(i).center(), sizes[i]))
        .toList();
  }

  @Override
  public void reject(Event<P> event, Refusal refusal, OutputContext<P> output) {
    Reject reject = refusal.of(event, settings);
    metrics.rejects.count(reject);
    output.side().output(SideOutputs.REJECTS, reject);
  }
}
