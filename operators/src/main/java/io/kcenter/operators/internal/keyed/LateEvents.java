package io.kcenter.operators.internal.keyed;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.output.OutputContext;
import java.time.Instant;

/**
 * Applies an event that is not after the watermark, as of the watermark, or rejects it if it could
 * undo a newer one.
 */
final class LateEvents<P> {
  private final Settings<P> settings;
  private final Updater<P> updater;
  private final Reporter<P> reporter;
  private final OperatorMetrics metrics;

  LateEvents(
      Settings<P> settings, Updater<P> updater, Reporter<P> reporter, OperatorMetrics metrics) {
    this.settings = settings;
    this.updater = updater;
    this.reporter = reporter;
    this.metrics = metrics;
  }

  void handle(KeyState<P> key, Event<P> event, long now, OutputContext<P> output) throws Exception {
    if (event.time() != NO_TIME) {
      metrics.late.inc();
    }
    if (canApply(key, event)) {
      updater.apply(key, event, now, now + 1, output);
      return;
    }
    reporter.reject(
        event,
        new Refusal(
            Reason.LATE,
            "time "
                + Instant.ofEpochMilli(event.time())
                + " is not after the watermark "
                + Instant.ofEpochMilli(now)
                + ", so the event could undo a newer one; raise "
                + settings.name("max-out-of-order")
                + " to wait longer"),
        output);
  }

  private boolean canApply(KeyState<P> key, Event<P> event) throws Exception {
    if (event instanceof Event.Query) {
      // Shards see the watermark at different moments, so they have no common present to answer
      // for.
      return !settings.isSharded();
    }
    return event.origin().kind() != Origin.Kind.STREAM
        || (event instanceof Event.Delete<P> delete && undoesNothing(key, delete));
  }

  private boolean undoesNothing(KeyState<P> key, Event.Delete<P> delete) throws Exception {
    Net<P> net = key.points.net();
    int slot = net.slotOf(delete.id());
    Ages ages = net.ages();
    return slot == NONE || ages == null || ages.time(slot) <= delete.time();
  }
}
