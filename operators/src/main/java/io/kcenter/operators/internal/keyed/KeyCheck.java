package io.kcenter.operators.internal.keyed;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.model.Event;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.shard.ShardKeys;
import io.kcenter.state.internal.store.SizeBounds;
import org.jspecify.annotations.Nullable;

/**
 * The checks on an event that depend on its key's points. They load the net only if the key's
 * bounds leave a doubt.
 */
final class KeyCheck<P> {

  private final Settings<P> settings;

  KeyCheck(Settings<P> settings) {
    this.settings = settings;
  }

  /** Returns why the key cannot take the event, or null. */
  @Nullable Refusal check(KeyState<P> key, Event<P> event) throws Exception {
    // An event may have waited in state since it was checked on other roads.
    Refusal refusal =
        settings.eventTime() && settings.metric() instanceof RoadMetric
            ? EventCheck.content(settings, event)
            : null;
    refusal = refusal != null ? refusal : dimension(key, event);
    return refusal == null && event instanceof Event.Insert<P> insert ? room(key, insert) : refusal;
  }

  /** An empty key takes any dimension. */
  @Nullable Refusal dimension(KeyState<P> key, Event<P> event) throws Exception {
    SizeBounds bounds = key.points.bounds();
    Refusal refusal =
        bounds.mostSize() == 0
            ? null
            : EventCheck.dimension(event, nameOf(key), bounds.dimension());
    return refusal != null && (bounds.leastSize() > 0 || key.points.net().size() > 0)
        ? refusal
        : null;
  }

  private @Nullable Refusal room(KeyState<P> key, Event.Insert<P> insert) throws Exception {
    SizeBounds bounds = key.points.bounds();
    long most = settings.mostPoints(bounds.dimension());
    boolean windowMakesRoom = settings.window().hasLast() && settings.window().last() <= most;
    if (bounds.mostSize() < most || windowMakesRoom) {
      return null;
    }
    Net<P> net = key.points.net();
    if (net.size() < most || net.slotOf(insert.id()) != NONE) {
      return null;
    }
    return Refusal.tooManyPoints(
        nameOf(key),
        most,
        " per shard; spread it with "
            + settings.name("shards")
            + ", add a window, or raise "
            + settings.name("max-points"));
  }

  private String nameOf(KeyState<P> key) {
    return settings.isSharded() ? ShardKeys.keyOf(key.name) : key.name;
  }
}
