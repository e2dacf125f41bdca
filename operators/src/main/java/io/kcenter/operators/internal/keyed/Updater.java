package io.kcenter.operators.internal.keyed;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.model.Event;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.output.OutputContext;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.snapshot.InsertLabeller;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies one event, or one moment of time, to a key, and fires the triggers that follow. {@link
 * LoadRules} says when that needs the net, and {@link TimerRules} when to look at the key again.
 */
final class Updater<P> {
  private final Settings<P> settings;
  private final Settings.Triggers triggers;
  private final Settings.Window window;
  private final Reporter<P> reporter;
  private final OperatorMetrics metrics;
  private final KeyCheck<P> keyCheck;
  private final LoadRules loadRules;
  private final TimerRules<P> timerRules;

  Updater(Settings<P> settings, Reporter<P> reporter, OperatorMetrics metrics) {
    this.settings = settings;
    this.reporter = reporter;
    this.metrics = metrics;
    triggers = settings.triggers();
    window = settings.window();
    keyCheck = new KeyCheck<>(settings);
    loadRules = new LoadRules(settings);
    timerRules = new TimerRules<>(settings);
  }

  /**
   * Applies an event at a time; an interval that ends before {@code openFrom} is already reported.
   */
  void apply(KeyState<P> key, Event<P> event, long time, long openFrom, OutputContext<P> output)
      throws Exception {
    if (event instanceof Event.Insert<P> insert && hasAlreadyExpired(insert, time)) {
      // It only removes the row's earlier point.
      apply(
          key,
          new Event.Delete<>(event.key(), insert.id(), time, event.origin()),
          time,
          openFrom,
          output);
      return;
    }
    if (loadRules.needsNetBefore(event)) {
      key.points.net();
    }
    if (event instanceof Event.Query ? applyWindow(key, time) : expire(key, time)) {
      reporter.report(key, Trigger.CHANGE, null, time, output);
    }
    Refusal refusal = keyCheck.check(key, event);
    if (refusal != null) {
      reporter.reject(event, refusal, output);
    } else if (event instanceof Event.Query<P> query) {
      metrics.queries.inc();
      reporter.report(key, Trigger.QUERY, query, time, output);
    } else {
      update(key, event, time, output);
    }
    if (!timerRules.intervalTimerHandlesExpiry()) {
      forgetIfNothingToReport(key);
    }
    timerRules.afterEvent(key, event, time, openFrom);
  }

  /**
   * A change from a change log is applied even after its own time, and may have left the window by
   * then.
   */
  private boolean hasAlreadyExpired(Event.Insert<P> insert, long now) {
    return settings.eventTime() && window.hasTtl() && insert.time() + window.ttlMillis() <= now;
  }

  private void update(KeyState<P> key, Event<P> event, long time, OutputContext<P> output)
      throws Exception {
    boolean windowBrokeCertificate = false;
    if (event instanceof Event.Insert<P> insert) {
      insert(key, insert, time, output);
      windowBrokeCertificate = trim(key);
    } else if (!(event instanceof Event.Delete<P> delete ? delete(key, delete) : clear(key))) {
      return;
    }
    if (triggers.onChange() && (windowBrokeCertificate || key.standing.isBrokenBy(event))) {
      reporter.report(key, Trigger.CHANGE, null, time, output);
    }
    if (hasReachedCount(key)) {
      key.countedUpdates = key.points.bounds().updates();
      reporter.report(key, Trigger.COUNT, null, time, output);
    }
  }

  private boolean hasReachedCount(KeyState<P> key) throws Exception {
    if (!loadRules.mayHaveReachedCount(key)) {
      return false;
    }
    key.points.net();
    return loadRules.mayHaveReachedCount(key);
  }

  private void insert(KeyState<P> key, Event.Insert<P> insert, long time, OutputContext<P> output)
      throws Exception {
    metrics.inserts.inc();
    if (settings.extras().assignments()) {
      output
          .side()
          .output(
              SideOutputs.ASSIGNMENTS,
              InsertLabeller.label(settings.metric(), key.standing.get().answer(), insert, time));
    }
    long age = settings.eventTime() || window.isSet() ? time : Net.UNTIMED;
    key.points.apply(
        new JournalEntry.Put<>(insert.id(), insert.point(), insert.demand(), age), id -> {});
    if (settings.eventTime() && window.hasTtl() && insert.time() < time) {
      key.points.apply(new JournalEntry.Backdate<>(insert.id(), insert.time()), id -> {});
    }
  }

  /** Returns false if the id is known not to have been live. */
  private boolean delete(KeyState<P> key, Event.Delete<P> delete) throws Exception {
    metrics.deletes.inc();
    // Only the net knows whether the id is live, and a delete that finds nothing must break
    // nothing.
    if (loadRules.needsNetForDelete(key.points.bounds())
        || (triggers.onChange() && key.standing.isBrokenBy(delete))) {
      key.points.net();
    }
    boolean known = key.points.apply(new JournalEntry.Remove<>(delete.id()), id -> {});
    if (!known) {
      metrics.unknownDeletes.inc();
    }
    return known;
  }

  /** Returns whether the key had points. */
  private boolean clear(KeyState<P> key) throws Exception {
    metrics.clears.inc();
    return key.points.clear();
  }

  /**
   * Applies the whole window, which a restore may have added or shortened since the last insert,
   * and returns whether it dropped an id that on-change depends on.
   */
  private boolean applyWindow(KeyState<P> key, long time) throws Exception {
    Net<P> net = key.points.net();
    if (window.isSet() && net.size() > 0 && net.ages() == null) {
      key.points.apply(new JournalEntry.StartAges<>(time), id -> {});
    }
    boolean expired = expire(key, time);
    return trim(key) || expired;
  }

  /** Applies the count window, and returns whether it dropped an id that on-change depends on. */
  private boolean trim(KeyState<P> key) throws Exception {
    return window.hasLast()
        && key.points.bounds().mostSize() > window.last()
        && drop(key, new JournalEntry.Trim<>(window.last()));
  }

  /** Applies the ttl, and returns whether it dropped an id that on-change depends on. */
  private boolean expire(KeyState<P> key, long time) throws Exception {
    return window.hasTtl()
        && time != NO_TIME
        && key.points.bounds().mostSize() > 0
        && drop(key, new JournalEntry.Expire<>(time - window.ttlMillis()));
  }

  private boolean drop(KeyState<P> key, JournalEntry<P> entry) throws Exception {
    if (!triggers.onChange()) {
      key.points.apply(entry, id -> {});
      return false;
    }
    List<String> dropped = new ArrayList<>();
    key.points.apply(entry, dropped::add);
    for (String id : dropped) {
      if (key.standing.isBrokenByDeparture(id)) {
        return true;
      }
    }
    return false;
  }

  /** Does what is due at a time: expiry and the interval snapshot. */
  void onTimer(KeyState<P> key, long time, OutputContext<P> output) throws Exception {
    boolean intervalHasEnded = timerRules.intervalHasEnded(key, time);
    key.due = Progress.NEVER;
    if (applyWindow(key, time)) {
      reporter.report(key, Trigger.CHANGE, null, time, output);
    }
    if (timerRules.owesInterval(key)) {
      if (intervalHasEnded) {
        key.reportedChanges = key.points.bounds().changes();
        reporter.report(key, Trigger.INTERVAL, null, time, output);
      }
    } else if (expiredBeforeItsCount(key)) {
      reporter.report(key, Trigger.COUNT, null, time, output);
    }
    if (settings.expiresUnreported() && key.sequence > 0 && key.points.net().size() == 0) {
      reporter.forgetExpired(key, time, output);
    }
    forgetIfNothingToReport(key);
    timerRules.afterTimer(
        key,
        time,
        settings.eventTime() ? time : Math.max(time, output.timers().currentProcessingTime()),
        intervalHasEnded);
  }

  /**
   * A key that expired for want of events would never reach its count, so the expiry stands in for
   * it.
   */
  private boolean expiredBeforeItsCount(KeyState<P> key) throws Exception {
    return triggers.hasCount()
        && window.hasTtl()
        && key.sequence > 0
        && key.points.net().size() == 0;
  }

  /**
   * Returns why an event is going to be rejected at a later time, or null if it may be applied
   * then.
   */
  @Nullable Refusal refusalAt(KeyState<P> key, Event<P> event, long time) throws Exception {
    Ages ages = key.points.net().ages();
    boolean mayExpireFirst =
        window.hasTtl() && ages != null && ages.time(ages.newest()) + window.ttlMillis() <= time;
    return mayExpireFirst ? null : keyCheck.dimension(key, event);
  }

  /** Reports a key at the end of input. */
  void end(KeyState<P> key, long time, OutputContext<P> output) throws Exception {
    applyWindow(key, time);
    if (key.points.net().size() > 0) {
      reporter.report(key, Trigger.END, null, time, output);
    } else {
      key.forget();
    }
  }

  /** An empty key that no snapshot has shown, and none is due to, has nothing to report. */
  private void forgetIfNothingToReport(KeyState<P> key) throws IOException {
    if (key.points.bounds().mostSize() == 0 && key.sequence == 0 && !timerRules.owesInterval(key)) {
      key.forget();
    }
  }
}
