package io.kcenter.operators.internal.input;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.operators.internal.config.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.jspecify.annotations.Nullable;

/**
 * The key that each id was last inserted into, and when.
 *
 * <p>An entry may outlive its point, which costs a delete that finds nothing. Under a ttl, entries
 * go by generations: the older one is dropped once all of its points must have expired. That needs
 * no timer per id.
 */
final class IdDirectory {
  /**
   * Points expire by the keyed function's clock, which may see an insert later than this one did.
   */
  private static final long SLACK_MILLIS = 600_000;

  private final long generationMillis;
  private final List<MapState<String, Tuple2<String, Long>>> generations = new ArrayList<>();

  /** Which generation takes new entries, and since when. */
  private final ValueState<Tuple2<Integer, Long>> currentState;

  private Tuple2<Integer, Long> current;

  IdDirectory(RuntimeContext context, Settings.Window window) throws IOException {
    generationMillis = window.hasTtl() ? window.ttlMillis() + SLACK_MILLIS : Long.MAX_VALUE;
    TypeInformation<Tuple2<String, Long>> entry = Types.TUPLE(Types.STRING, Types.LONG);
    for (int generation = 0; generation < 2; generation++) {
      generations.add(
          context.getMapState(
              new MapStateDescriptor<>("kcenter-id-keys-" + generation, Types.STRING, entry)));
    }
    TypeInformation<Tuple2<Integer, Long>> type = Types.TUPLE(Types.INT, Types.LONG);
    currentState = context.getState(new ValueStateDescriptor<>("kcenter-id-generation", type));
    current = requireNonNullElse(currentState.value(), Tuple2.of(0, NO_TIME));
  }

  /** Returns the id's key and the time of its insert, or null. */
  @Nullable Tuple2<String, Long> get(String id) throws Exception {
    Tuple2<String, Long> entry = generations.get(current.f0).get(id);
    return entry != null ? entry : generations.get(1 - current.f0).get(id);
  }

  void put(String id, String key, long now) throws Exception {
    if (current.f1 == NO_TIME || now - current.f1 >= generationMillis) {
      current = Tuple2.of(1 - current.f0, now);
      currentState.update(current);
      generations.get(current.f0).clear();
    }
    generations.get(current.f0).put(id, Tuple2.of(key, now));
  }

  void remove(String id) throws Exception {
    for (MapState<String, Tuple2<String, Long>> generation : generations) {
      generation.remove(id);
    }
  }
}
