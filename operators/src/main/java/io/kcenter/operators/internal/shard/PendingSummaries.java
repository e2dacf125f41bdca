package io.kcenter.operators.internal.shard;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.internal.value.ShardAnswer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The shards' answers that wait in the merge until all have come, grouped by the instant that they
 * answer for.
 */
final class PendingSummaries<P> {
  private static final int TIME_DIGITS = 16;

  private final int shards;

  /** By instant and shard. */
  private final MapState<String, ShardAnswer<P>> answers;

  /** How many answers each instant still needs; an interval or the end needs only the watermark. */
  private final MapState<String, Integer> missing;

  PendingSummaries(RuntimeContext context, Settings<P> settings) {
    shards = settings.shards();
    answers =
        context.getMapState(
            new MapStateDescriptor<>(
                "kcenter-parts", Types.STRING, ShardSummaries.answerType(settings)));
    missing =
        context.getMapState(new MapStateDescriptor<>("kcenter-missing", Types.STRING, Types.INT));
  }

  /**
   * Stores an answer for a time, and returns its instant. Instants sort as their snapshots should.
   */
  String add(ShardAnswer<P> answer, long time) throws Exception {
    Event.Query<P> query = answer.query();
    String instant =
        sortable(time)
            + (query == null
                ? "~"
                : " " + query.origin().source() + " " + sortable(query.origin().position()));
    while (answers.contains(instant + "/" + answer.shard())) {
      instant += "+";
    }
    answers.put(instant + "/" + answer.shard(), answer);
    missing.put(instant, query == null ? 0 : requireNonNullElse(missing.get(instant), shards) - 1);
    return instant;
  }

  private static String sortable(long value) {
    return HexFormat.of().toHexDigits(value ^ Long.MIN_VALUE);
  }

  boolean isComplete(String instant) throws Exception {
    return missing.get(instant) == 0;
  }

  /** Returns, in order, the complete instants up to a time. */
  List<String> completeThrough(long time) throws Exception {
    List<String> instants = new ArrayList<>();
    for (Map.Entry<String, Integer> entry : missing.entries()) {
      if (entry.getValue() == 0
          && entry.getKey().substring(0, TIME_DIGITS).compareTo(sortable(time)) <= 0) {
        instants.add(entry.getKey());
      }
    }
    Collections.sort(instants);
    return instants;
  }

  /** Removes an instant's answers, and returns them by shard. */
  List<ShardAnswer<P>> take(String instant) throws Exception {
    List<ShardAnswer<P>> taken = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      ShardAnswer<P> answer = answers.get(instant + "/" + shard);
      if (answer != null) {
        taken.add(answer);
        answers.remove(instant + "/" + shard);
      }
    }
    missing.remove(instant);
    return taken;
  }
}
