package io.kcenter.operators.internal.keyed;

import io.kcenter.core.internal.net.Net;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.OutputContext;
import io.kcenter.operators.internal.shard.MergeFunction;
import io.kcenter.operators.internal.shard.ShardKeys;
import io.kcenter.operators.internal.shard.ShardSummaries;
import io.kcenter.state.internal.value.ShardAnswer;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Reports one shard of a key as a summary that stands in for its points. */
final class ShardReporter<P> implements Reporter<P> {

  private final Settings<P> settings;
  private final OutputTag<ShardAnswer<P>> answers;

  ShardReporter(Settings<P> settings) {
    this.settings = settings;
    this.answers = ShardSummaries.answers(settings);
  }

  @Override
  public void report(
      KeyState<P> key,
      Trigger trigger,
      Event.@Nullable Query<P> query,
      long time,
      OutputContext<P> output)
      throws Exception {
    Net<P> net = key.points.net();
    send(
        key.name,
        trigger,
        query,
        time,
        net.size(),
        ShardSummaries.summarise(settings, net, query),
        output);
    // The merge keeps the shard's last interval summary until another interval replaces it.
    if (net.size() == 0 && trigger == Trigger.INTERVAL) {
      key.forget();
    } else if (net.size() > 0 && settings.expiresUnreported()) {
      // It now owes the merge a word when it expires.
      key.sequence = 1;
    }
  }

  @Override
  public void forgetExpired(KeyState<P> key, long time, OutputContext<P> output) throws Exception {
    send(
        key.name,
        MergeFunction.SHARD_EXPIRED,
        null,
        time,
        0,
        ShardSummaries.summarise(settings, key.points.net(), null),
        output);
    key.forget();
  }

  private void send(
      String shardKey,
      Trigger trigger,
      Event.@Nullable Query<P> query,
      long time,
      long points,
      ShardAnswer.Body<P> body,
      OutputContext<P> output) {
    String key = ShardKeys.keyOf(shardKey);
    output
        .side()
        .output(
            answers,
            new ShardAnswer<>(
                key,
                ShardKeys.shardOf(shardKey),
                trigger,
                query == null ? null : query.with(key, query.time(), query.origin()),
                time,
                points,
                body));
  }

  @Override
  public void reject(Event<P> event, Refusal refusal, OutputContext<P> output) {
    if (event instanceof Event.Query<P> query) {
      // The merge waits for an answer from every shard.
      send(
          event.key(),
          Trigger.QUERY,
          query,
          event.time(),
          0,
          new ShardAnswer.Fault<>(refusal.reason(), refusal.message()),
          output);
    } else if (!(event instanceof Event.Clear) || ShardKeys.shardOf(event.key()) == 0) {
      Event<P> original = event.with(ShardKeys.keyOf(event.key()), event.time(), event.origin());
      pass(refusal.of(original, settings), output);
    }
  }

  @Override
  public void pass(Reject reject, OutputContext<P> output) {
    output.side().output(answers, ShardAnswer.rejected(reject));
  }
}
