package io.kcenter.operators.internal.shard;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.snapshot.SnapshotHeader;
import io.kcenter.operators.internal.snapshot.StandingState;
import io.kcenter.operators.internal.snapshot.Unanswerable;
import io.kcenter.state.internal.value.ShardAnswer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * The second stage under shards: gathers the answers of one instant and emits their snapshot.
 *
 * <p>Every shard answers a query. For an interval only the shards that changed send an answer, and
 * the watermark says when all have; the others' last summaries still hold.
 */
public final class MergeFunction<P>
    extends KeyedProcessFunction<String, ShardAnswer<P>, Snapshot<P>> {
  private static final long serialVersionUID = 1L;

  /**
   * Marks a shard's word that it has expired, in a job without periodic snapshots. Shards have no
   * other use for this trigger.
   */
  public static final Trigger SHARD_EXPIRED = Trigger.CHANGE;

  private final Settings<P> settings;
  private transient OperatorMetrics metrics;
  private transient PendingSummaries<P> waiting;

  /** Each non-empty shard's last interval answer. */
  private transient MapState<Integer, ShardAnswer<P>> latest;

  /**
   * In a job without periodic snapshots, the shards that had points at a query and have not expired
   * since.
   */
  private transient MapState<Integer, Boolean> unexpired;

  private transient ValueState<Long> sequence;
  private transient StandingState.Handles<P> standingStates;

  public MergeFunction(Settings<P> settings) {
    this.settings = settings;
  }

  @Override
  public void open(OpenContext openContext) {
    RuntimeContext context = getRuntimeContext();
    metrics = new OperatorMetrics(context.getMetricGroup());
    waiting = new PendingSummaries<>(context, settings);
    latest =
        context.getMapState(
            new MapStateDescriptor<>(
                "kcenter-summaries", Types.INT, ShardSummaries.answerType(settings)));
    unexpired =
        context.getMapState(
            new MapStateDescriptor<>("kcenter-unexpired", Types.INT, Types.BOOLEAN));
    sequence = context.getState(new ValueStateDescriptor<>("kcenter-sequence", Types.LONG));
    standingStates = StandingState.Handles.open(context, settings.points());
  }

  @Override
  public void processElement(ShardAnswer<P> answer, Context context, Collector<Snapshot<P>> out)
      throws Exception {
    if (answer.body() instanceof ShardAnswer.Rejected<P> rejected) {
      reject(rejected.reject(), context);
      return;
    }
    long time =
        answer.trigger() == Trigger.END
            ? TimeLimits.END_OF_INPUT
            : settings.eventTime() ? answer.time() : NO_TIME;
    String instant = waiting.add(answer, time);
    if (answer.query() == null || time > context.timerService().currentWatermark()) {
      context.timerService().registerEventTimeTimer(time);
    } else if (waiting.isComplete(instant)) {
      merge(waiting.take(instant), context, out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Snapshot<P>> out)
      throws Exception {
    for (String instant : waiting.completeThrough(context.timerService().currentWatermark())) {
      merge(waiting.take(instant), context, out);
    }
  }

  private void merge(List<ShardAnswer<P>> arrived, Context context, Collector<Snapshot<P>> out)
      throws Exception {
    long start = System.nanoTime();
    ShardAnswer<P> first = arrived.get(0);
    if (settings.expiresUnreported()) {
      trackExpiry(arrived);
    }
    if (first.trigger() == SHARD_EXPIRED) {
      return;
    }
    Event.Query<P> query = first.query();
    long time = arrived.stream().mapToLong(ShardAnswer::time).max().orElseThrow();
    List<ShardAnswer<P>> answers =
        first.trigger() == Trigger.INTERVAL ? withUnchanged(arrived) : arrived;

    long points = answers.stream().mapToLong(ShardAnswer::points).sum();
    long last = requireNonNullElse(sequence.value(), 0L);
    if (points == 0 && last == 0 && query == null) {
      return;
    }
    SnapshotHeader<P> header =
        new SnapshotHeader<>(
            first.key(),
            last + 1,
            first.trigger(),
            query == null ? null : query.queryId(),
            time,
            points,
            settings.metric().name(),
            settings.question(query));
    StandingState<P> standing = new StandingState<>(standingStates, settings, false);
    Snapshot<P> snapshot;
    try {
      snapshot =
          new SummaryMerger<>(settings).merge(header, answers, query == null ? standing : null);
    } catch (Unanswerable e) {
      reject(
          query != null
              ? e.refusal().of(query, settings)
              : e.refusal().ofSnapshot(first.key(), first.trigger(), time),
          context);
      return;
    }
    // A query leaves an empty key to the interval, whose followers have yet to learn of it.
    boolean intervalFollows =
        query != null && settings.triggers().hasInterval() && standing.exists();
    if (points == 0 && !intervalFollows) {
      sequence.clear();
      standing.clear();
    } else {
      sequence.update(last + 1);
    }
    metrics.emitted(snapshot, start);
    out.collect(snapshot);
  }

  private void trackExpiry(List<ShardAnswer<P>> arrived) throws Exception {
    for (ShardAnswer<P> answer : arrived) {
      if (answer.trigger() == SHARD_EXPIRED) {
        unexpired.remove(answer.shard());
      } else if (answer.points() > 0) {
        unexpired.put(answer.shard(), true);
      }
    }
    if (arrived.get(0).trigger() == SHARD_EXPIRED && unexpired.isEmpty()) {
      sequence.clear();
      new StandingState<>(standingStates, settings, false).clear();
    }
  }

  private List<ShardAnswer<P>> withUnchanged(List<ShardAnswer<P>> changed) throws Exception {
    for (ShardAnswer<P> answer : changed) {
      if (answer.points() == 0) {
        latest.remove(answer.shard());
      } else {
        latest.put(answer.shard(), answer);
      }
    }
    List<ShardAnswer<P>> all = new ArrayList<>();
    latest.values().forEach(all::add);
    all.sort(Comparator.comparingInt(ShardAnswer::shard));
    return all;
  }

  private void reject(Reject reject, Context context) {
    metrics.rejects.count(reject);
    context.output(SideOutputs.REJECTS, reject);
  }
}
