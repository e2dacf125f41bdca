package io.kcenter.operators.internal.keyed;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.output.OutputContext;
import org.jspecify.annotations.Nullable;

/** Turns a key into output: snapshots, or under shards the summaries that they are merged from. */
interface Reporter<P> {

  /** Reports a key as of a time; the query is null for other triggers. */
  void report(
      KeyState<P> key,
      Trigger trigger,
      Event.@Nullable Query<P> query,
      long time,
      OutputContext<P> output)
      throws Exception;

  /** Forgets a key that has been queried and has since expired, where no trigger will say so. */
  void forgetExpired(KeyState<P> key, long time, OutputContext<P> output) throws Exception;

  void reject(Event<P> event, Refusal refusal, OutputContext<P> output);

  /** Sends a reject that is complete to where all rejects leave. */
  void pass(Reject reject, OutputContext<P> output);
}
