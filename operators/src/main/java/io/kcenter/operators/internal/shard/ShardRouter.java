package io.kcenter.operators.internal.shard;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import io.kcenter.model.internal.EventOrder;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.KCenterTypes;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.jspecify.annotations.Nullable;

/**
 * Sends an update to its id's shard, and a query or a clear to all. It checks events first, so that
 * a bad one is rejected once, and follows each key's dimension, which no single shard knows.
 *
 * <p>In event time, an event of another dimension may follow a clear that has not arrived yet. It
 * is therefore held until the watermark reaches it, and judged then.
 */
public final class ShardRouter<P> {
  private static final int MOST_KEYS = 10_000;
  private static final int MOST_HELD = 10_000;

  private record Route(List<String> shardKeys, DimensionHistory dimensions) {}

  private final Settings<P> settings;
  private final Consumer<Event<P>> out;
  private final Consumer<Reject> rejects;
  private final ListState<Tuple2<String, long[]>> dimensionsState;
  private final ListState<Event<P>> heldState;
  private final Map<String, Route> routes = new LinkedHashMap<>(16, 0.75f, true);
  private final PriorityQueue<Event<P>> held =
      new PriorityQueue<>(Comparator.comparing(EventOrder::of));
  private long watermark = NO_TIME;

  public ShardRouter(
      Settings<P> settings,
      OperatorStateStore store,
      Consumer<Event<P>> out,
      Consumer<Reject> rejects)
      throws Exception {
    this.settings = settings;
    this.out = out;
    this.rejects = rejects;
    // Older state has one dimension per key.
    TypeInformation<Tuple2<String, Integer>> single = Types.TUPLE(Types.STRING, Types.INT);
    ListState<Tuple2<String, Integer>> singles =
        store.getListState(new ListStateDescriptor<>("kcenter-dimensions", single));
    singles
        .get()
        .forEach(
            known ->
                routeOf(known.f0)
                    .dimensions()
                    .restore(new long[] {NO_TIME, known.f1, NO_TIME, NO_TIME}));
    singles.clear();
    TypeInformation<Tuple2<String, long[]>> history =
        Types.TUPLE(Types.STRING, Types.PRIMITIVE_ARRAY(Types.LONG));
    dimensionsState =
        store.getListState(new ListStateDescriptor<>("kcenter-dimension-history", history));
    dimensionsState.get().forEach(known -> routeOf(known.f0).dimensions().restore(known.f1));
    heldState =
        store.getListState(
            new ListStateDescriptor<>("kcenter-held", KCenterTypes.events(settings.points())));
    heldState.get().forEach(held::add);
  }

  public void store() throws Exception {
    dimensionsState.update(
        routes.entrySet().stream()
            .map(entry -> Tuple2.of(entry.getKey(), entry.getValue().dimensions().toLongs()))
            .toList());
    heldState.update(List.copyOf(held));
  }

  private Route routeOf(String key) {
    Route route =
        routes.computeIfAbsent(
            key,
            name ->
                new Route(List.of(ShardKeys.of(name, settings.shards())), new DimensionHistory()));
    if (routes.size() > MOST_KEYS) {
      routes.remove(routes.keySet().iterator().next());
    }
    return route;
  }

  public void accept(Event<P> event, long clock) {
    Refusal refusal = EventCheck.event(settings, event, clock);
    if (refusal != null) {
      rejects.accept(refusal.of(event, settings));
    } else if (settings.eventTime() && event.time() > watermark && dimensionFault(event) != null) {
      held.add(event);
      if (held.size() > MOST_HELD) {
        routeOrReject(held.remove());
      }
    } else {
      routeOrReject(event);
    }
  }

  /** Call it before the watermark is passed on, so that no held event is late. */
  public void onWatermark(long time) {
    while (!held.isEmpty() && held.element().time() <= time) {
      routeOrReject(held.remove());
    }
    watermark = settings.eventTime() ? Math.max(watermark, time) : NO_TIME;
  }

  /** An idle input no longer holds time back, so nothing can wait here. */
  public void onIdle() {
    while (!held.isEmpty()) {
      routeOrReject(held.remove());
    }
  }

  /** In arrival mode, and for a late event, the moment is now. */
  private EventOrder momentOf(Event<P> event) {
    return settings.eventTime() && event.time() > watermark
        ? EventOrder.of(event)
        : new EventOrder(watermark + 1, "", Long.MIN_VALUE);
  }

  private @Nullable Refusal dimensionFault(Event<P> event) {
    int dimension = routeOf(event.key()).dimensions().dimensionAt(momentOf(event));
    return dimension == DimensionHistory.UNKNOWN
        ? null
        : EventCheck.dimension(event, event.key(), dimension);
  }

  private void routeOrReject(Event<P> event) {
    Refusal refusal = dimensionFault(event);
    if (refusal != null) {
      rejects.accept(refusal.of(event, settings));
      return;
    }
    Route route = routeOf(event.key());
    if (event instanceof Event.Insert<P> insert) {
      route.dimensions().noteInsert(momentOf(event), Points.dimension(insert.point()));
      send(event, route.shardKeys().get(ShardKeys.shardOfId(insert.id(), settings.shards())));
    } else if (event instanceof Event.Delete<P> delete) {
      send(event, route.shardKeys().get(ShardKeys.shardOfId(delete.id(), settings.shards())));
    } else {
      if (event instanceof Event.Clear && !isLateAndRejected(event)) {
        route.dimensions().noteClear(momentOf(event));
        route.dimensions().forgetThrough(watermark);
      }
      route.shardKeys().forEach(shardKey -> send(event, shardKey));
    }
  }

  private boolean isLateAndRejected(Event<P> event) {
    return settings.eventTime()
        && event.time() <= watermark
        && event.origin().kind() == Origin.Kind.STREAM;
  }

  private void send(Event<P> event, String shardKey) {
    out.accept(event.with(shardKey, event.time(), event.origin()));
  }
}
