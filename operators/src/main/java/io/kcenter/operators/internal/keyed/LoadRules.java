package io.kcenter.operators.internal.keyed;

import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.internal.store.SizeBounds;

/**
 * Says when an event needs its key's net on the heap and up to date.
 *
 * <p>Without its net, a key knows only bounds on its size and counts, and takes an update by
 * appending it to the journal. That is allowed only where the bounds prove that the update causes
 * no output. In any doubt the net is loaded, so what is cached never shapes an answer.
 *
 * <p>The net is needed:
 *
 * <ul>
 *   <li>for a query, a clear, a timer and a late delete, whose time has to be compared;
 *   <li>for every event under on-change with a window;
 *   <li>for an insert, if its dimension differs and the key may be empty, or if the key may be at
 *       its limit of points (see {@link KeyCheck});
 *   <li>for a delete that may be the last point's, unless a timer is going to notice the empty key;
 *   <li>for every delete under a ttl with a count trigger and no interval;
 *   <li>under on-change, for a delete that may be that of a center or a witness;
 *   <li>for an update that may reach the count trigger.
 * </ul>
 */
final class LoadRules {
  private final Settings.Triggers triggers;
  private final Settings.Window window;

  LoadRules(Settings<?> settings) {
    triggers = settings.triggers();
    window = settings.window();
  }

  boolean needsNetBefore(Event<?> event) {
    return event instanceof Event.Query || windowMayDropACenter();
  }

  /** On-change has to know which ids a window drops, and only the net can tell. */
  private boolean windowMayDropACenter() {
    return triggers.onChange() && window.isSet();
  }

  /** A delete that empties a key must notice it, unless a timer is going to. */
  boolean needsNetForDelete(SizeBounds bounds) {
    return mayEmptyTheKey(bounds) && !timerNoticesAnEmptyKey();
  }

  /** Under a ttl a delete can also bring forward the time at which the key is empty. */
  private boolean mayEmptyTheKey(SizeBounds bounds) {
    return bounds.leastSize() <= 1 || window.hasTtl();
  }

  /** On-change and the count trigger report an empty key at once, so a timer would be too late. */
  private boolean timerNoticesAnEmptyKey() {
    return !triggers.onChange()
        && (triggers.hasInterval() || (window.hasTtl() && !triggers.hasCount()));
  }

  /**
   * Unseen deletes count until the net shows that they had no effect, so this is exact only with
   * the net.
   */
  boolean mayHaveReachedCount(KeyState<?> key) {
    return triggers.hasCount()
        && key.points.bounds().updates() - key.countedUpdates >= triggers.everyEvents();
  }
}
