package io.kcenter.operators.internal.keyed;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Furthest;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.StandingAnswer;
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
import io.kcenter.operators.internal.output.Warnings;
import io.kcenter.operators.internal.snapshot.SnapshotHeader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Computes and emits a whole key's snapshots. */
final class SnapshotReporter<P> implements Reporter<P> {
  private final Settings<P> settings;
  private final OperatorMetrics metrics;

  /** Null where answers have to be reproducible: in event time, and on bounded input. */
  private final @Nullable Haste haste;

  SnapshotReporter(Settings<P> settings, OperatorMetrics metrics, boolean isBounded) {
    haste =
        isBounded || settings.eventTime() || settings.question().search().method() == Method.GREEDY
            ? null
            : new Haste(settings);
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
    if (query != null && question.isFurthest()) {
      snapshot =
          header.withFurthest(
              Furthest.from(net, query.question().from(), question.search().epsilon())
                  .orElse(null));
    } else {
      // A query starts from nothing and leaves nothing, so it cannot disturb the periodic
      // snapshots.
      StandingAnswer<P> before =
          query == null
              ? key.standing.get()
              : StandingAnswer.none(settings.metric(), question.problem(), question.search());
      StandingAnswer<P> after =
          before.renewed(
              net,
              trigger == Trigger.CHANGE ? Previous.Since.FEW_UPDATES : Previous.Since.MANY_UPDATES,
              query == null ? shareOfEffort(time, output) : 1);
      if (query == null) {
        key.standing.set(after);
      }
      if (after.refusal() != null) {
        Refusal refusal = Refusal.bySolver(after.refusal(), settings);
        pass(
            query == null
                ? refusal.ofSnapshot(key.name, trigger, time)
                : refusal.of(query, settings),
            output);
        return;
      }
      NumberedAnswer<P> answer = requireNonNull(after.answer());
      // Fixed centers look the same when the last point has gone, but that is news.
      if (trigger == Trigger.CHANGE && net.size() > 0 && looksAlike(before, answer)) {
        return;
      }
      snapshot = header.withAnswer(answer, net, settings.extras());
    }
    key.sequence++;
    metrics.emitted(snapshot, start);
    output.out().collect(snapshot);
    if (net.size() == 0 && (query == null || !owesPeriodicSnapshot(key))) {
      key.forget();
    }
  }

  private double shareOfEffort(long due, OutputContext<P> output) {
    double share = haste == null ? 1 : haste.shareAt(due, output.timers().currentProcessingTime());
    if (share < 1) {
      metrics.hurried.inc();
      if (metrics.hurried.getCount() == 1) {
        Warnings.warn(
            "snapshots are overdue, so their searches are cut short; radii and bounds stay true, but may not be proven. "
                + "Raise the parallelism or "
                + settings.name("every")
                + ", or ask for less. The metric hurriedSnapshots counts them");
      }
    }
    return share;
  }

  /**
   * * Those who follow the periodic snapshots must learn that a key is empty, whatever a query has
   * said.
   */
  private boolean owesPeriodicSnapshot(KeyState<P> key) throws IOException {
    Settings.Triggers triggers = settings.triggers();
    return triggers.hasInterval()
        ? key.hasChanged()
        : triggers.hasCount() && settings.window().hasTtl() && key.standing.exists();
  }

  @Override
  public void forgetExpired(KeyState<P> key, long time, OutputContext<P> output)
      throws IOException {
    key.forget();
  }

  /** Whether only the witnesses or the weights were renewed, which is no news. */
  private static <P> boolean looksAlike(StandingAnswer<P> before, NumberedAnswer<P> answer) {
    NumberedAnswer<P> shown = before.answer();
    return before.refusal() == null
        && shown != null
        && shown.clustering().radius() == answer.clustering().radius()
        && shown.clustering().proven() == answer.clustering().proven()
        && SnapshotHeader.clusters(shown).equals(SnapshotHeader.clusters(answer));
  }

  @Override
  public void reject(Event<P> event, Refusal refusal, OutputContext<P> output) {
    pass(refusal.of(event, settings), output);
  }

  @Override
  public void pass(Reject reject, OutputContext<P> output) {
    metrics.rejects.count(reject);
    output.side().output(SideOutputs.REJECTS, reject);
  }
}
