package io.kcenter.operators.internal.keyed;

import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.internal.value.Progress;

/**
 * Chooses when a key next needs a timer: the first moment at which time alone can cause output or
 * leave the key empty. Other expiries need none; they happen when the next event or snapshot looks.
 * A timer may be early, and then only sets the next one.
 *
 * <p>A key has one such timer, and one for the end of input. It is set, at the latest, for:
 *
 * <ul>
 *   <li>the end of the interval, after an update;
 *   <li>under a ttl with an interval, the end of the interval in which the oldest point expires;
 *   <li>under a ttl without one, the newest point's expiry, which leaves the key empty;
 *   <li>under on-change with a ttl, the first expiry of a center or a witness;
 *   <li>the time of an event that waits for the watermark;
 *   <li>the next moment, for every key, after a restore with a new window.
 * </ul>
 */
final class TimerRules<P> {
  private final Settings.Triggers triggers;
  private final Settings.Window window;
  private final boolean eventTime;

  TimerRules(Settings<P> settings) {
    triggers = settings.triggers();
    window = settings.window();
    eventTime = settings.eventTime();
  }

  /**
   * Sets the timer after an event; an interval that ends before {@code openFrom} is already
   * reported.
   */
  void afterEvent(KeyState<P> key, Event<P> event, long time, long openFrom) throws Exception {
    if (owesInterval(key)) {
      key.dueBy(triggers.boundaryFrom(openFrom));
    }
    if (!mayExpire(key) || intervalTimerHandlesExpiry()) {
      return;
    }
    if (event instanceof Event.Query && !triggers.isPeriodic()) {
      // From here on the sequence shows when the key is forgotten, so that must not depend on the
      // cache.
      key.due = Math.max(time + 1, nextExpiryThatShows(key));
    } else if (key.points.isCurrent() && mayBringExpiryForward(event)) {
      key.dueBy(nextExpiryThatShows(key));
    } else if (event instanceof Event.Insert) {
      key.dueBy((eventTime ? event.time() : time) + window.ttlMillis());
    }
  }

  /**
   * Sets the next timer after one has fired. The net is loaded by then.
   *
   * @param present later than the timer's time if it was overdue. No event has been taken since, so
   *     what fell due in between would show too few points, and is passed over
   */
  void afterTimer(KeyState<P> key, long time, long present, boolean endedAnInterval)
      throws Exception {
    if (owesInterval(key)) {
      key.dueBy(triggers.boundaryFrom((endedAnInterval ? present : time) + 1));
    }
    if (mayExpire(key)) {
      long next = Math.max(Math.max(time + 1, present), nextExpiryThatShows(key));
      key.dueBy(
          intervalTimerHandlesExpiry() && present > time ? triggers.boundaryFrom(next) : next);
    }
  }

  boolean owesInterval(KeyState<P> key) {
    return triggers.hasInterval() && key.hasChanged();
  }

  /** Whether an interval ended between the time that the key's timer was set for and now. */
  boolean intervalHasEnded(KeyState<P> key, long now) {
    return triggers.hasInterval() && triggers.boundaryFrom(key.due) <= now;
  }

  /**
   * Every change sets the interval's timer, which looks at expiry; only on-change cannot wait for
   * it.
   */
  boolean intervalTimerHandlesExpiry() {
    return triggers.hasInterval() && !triggers.onChange();
  }

  private boolean mayExpire(KeyState<P> key) {
    return window.hasTtl() && key.points.bounds().mostSize() > 0;
  }

  /**
   * A delete may remove the newest id, whose expiry the count trigger reports, and on-change may
   * have chosen older centers.
   */
  private boolean mayBringExpiryForward(Event<P> event) {
    return triggers.onChange() || (triggers.hasCount() && event instanceof Event.Delete);
  }

  private long nextExpiryThatShows(KeyState<P> key) throws Exception {
    Net<P> net = key.points.net();
    Ages ages = net.ages();
    if (ages == null) {
      return Progress.NEVER;
    }
    long next =
        triggers.hasInterval()
            ? triggers.boundaryFrom(ages.time(ages.oldest()) + window.ttlMillis())
            : ages.time(ages.newest()) + window.ttlMillis();
    return triggers.onChange()
        ? Math.min(next, key.standing.oldestSupport(net, ages) + window.ttlMillis())
        : next;
  }
}
