package io.kcenter.operators.internal.shard;

import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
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
 * a bad one is rejected once, and remembers each key's dimension, which no single shard knows.
 */
public final class ShardRouter<P> {
  private static final int MOST_KEYS = 10_000;

  private static final class Route {
    final String[] shardKeys;
    int dimension;

    Route(String[] shardKeys) {
      this.shardKeys = shardKeys;
    }
  }

  private final Settings<P> settings;
  private final ListState<Tuple2<String, Integer>> dimensions;
  private final Map<String, Route> routes = new LinkedHashMap<>(16, 0.75f, true);

  public ShardRouter(Settings<P> settings, OperatorStateStore store) throws Exception {
    this.settings = settings;
    TypeInformation<Tuple2<String, Integer>> type = Types.TUPLE(Types.STRING, Types.INT);
    dimensions = store.getListState(new ListStateDescriptor<>("kcenter-dimensions", type));
    for (Tuple2<String, Integer> known : dimensions.get()) {
      routeOf(known.f0).dimension = known.f1;
    }
  }

  public void store() throws Exception {
    dimensions.update(
        routes.entrySet().stream()
            .map(entry -> Tuple2.of(entry.getKey(), entry.getValue().dimension))
            .toList());
  }

  private Route routeOf(String key) {
    Route route =
        routes.computeIfAbsent(key, name -> new Route(ShardKeys.of(name, settings.shards())));
    if (routes.size() > MOST_KEYS) {
      routes.remove(routes.keySet().iterator().next());
    }
    return route;
  }

  public @Nullable Refusal check(Event<P> event, long clock) {
    Refusal refusal = EventCheck.event(settings, event, clock);
    if (refusal != null) {
      return refusal;
    }
    int dimension = routeOf(event.key()).dimension;
    return dimension == 0 ? null : EventCheck.dimension(event, event.key(), dimension);
  }

  public void route(Event<P> event, Consumer<Event<P>> out) {
    Route route = routeOf(event.key());
    String id = null;
    if (event instanceof Event.Insert<P> insert) {
      route.dimension = Points.dimension(insert.point());
      id = insert.id();
    } else if (event instanceof Event.Delete<P> delete) {
      id = delete.id();
    } else if (event instanceof Event.Clear) {
      route.dimension = 0;
    }
    if (id != null) {
      out.accept(
          event.with(
              route.shardKeys[ShardKeys.shardOfId(id, settings.shards())],
              event.time(),
              event.origin()));
      return;
    }
    for (String shardKey : route.shardKeys) {
      out.accept(event.with(shardKey, event.time(), event.origin()));
    }
  }
}
