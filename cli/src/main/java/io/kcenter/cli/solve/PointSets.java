package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.NetBuilder;
import io.kcenter.formats.EventSink;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The live points of each key, after a file's events have been checked and applied in order. */
public final class PointSets implements EventSink {
  private final Settings<double[]> settings;
  private final Consumer<Reject> rejects;
  private final Map<String, NetBuilder<double[]>> nets = new LinkedHashMap<>();

  /** Under unique ids, the key of each id. */
  private final Map<String, String> homes = new HashMap<>();

  private Event.@Nullable Insert<double[]> lastInsert;

  public PointSets(Settings<double[]> settings, Consumer<Reject> rejects) {
    this.settings = settings;
    this.rejects = rejects;
  }

  /**
   * Builds the nets of the keys that have points, in the order that they first came. No event may
   * follow.
   */
  public Map<String, Net<double[]>> build() {
    Map<String, Net<double[]>> built = new LinkedHashMap<>();
    nets.forEach(
        (key, points) -> {
          if (!points.isEmpty()) {
            built.put(key, points.build());
          }
        });
    nets.clear();
    return built;
  }

  /** Returns the insert that was applied since the last call, if any. */
  public Event.@Nullable Insert<double[]> takeLastInsert() {
    Event.Insert<double[]> insert = lastInsert;
    lastInsert = null;
    return insert;
  }

  @Override
  public void event(Event<double[]> event) {
    Refusal refusal = check(event);
    if (refusal != null) {
      reject(refusal.of(event, settings));
    } else if (event instanceof Event.Insert<double[]> insert) {
      String home = settings.uniqueIds() ? homes.put(insert.id(), insert.key()) : null;
      if (home != null && !home.equals(insert.key())) {
        net(home).remove(insert.id());
      }
      net(insert.key()).put(insert.id(), insert.point(), insert.demand(), Net.UNTIMED);
      lastInsert = insert;
    } else if (event instanceof Event.Delete<double[]> delete) {
      net(requireNonNullElse(homes.remove(delete.id()), delete.key())).remove(delete.id());
    } else {
      nets.remove(event.key());
    }
  }

  private NetBuilder<double[]> net(String key) {
    return nets.computeIfAbsent(key, unused -> new NetBuilder<>(settings.metric(), 0));
  }

  private @Nullable Refusal check(Event<double[]> event) {
    if (event instanceof Event.Query) {
      return new Refusal(
          Reason.BAD_QUERY,
          "solve answers only the question in its options; kcenter run answers a file's queries");
    }
    Refusal refusal = EventCheck.event(settings, event, 0);
    NetBuilder<double[]> net = nets.get(event.key());
    if (refusal != null || net == null || net.isEmpty()) {
      return refusal;
    }
    long most = settings.mostPoints(net.dimension());
    return event instanceof Event.Insert<double[]> insert && net.wouldExceed(most, insert.id())
        ? Refusal.tooManyPoints(event.key(), most, "; raise --max-points")
        : EventCheck.dimension(event, event.key(), net.dimension());
  }

  @Override
  public void reject(Reject reject) {
    rejects.accept(reject);
  }

  @Override
  public void notice(String text) {
    Notices.say(text);
  }
}
