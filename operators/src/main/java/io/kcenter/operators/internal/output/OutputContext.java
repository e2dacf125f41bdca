package io.kcenter.operators.internal.output;

import io.kcenter.model.Snapshot;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** What a process function lends the scheduler for one event or timer. */
public record OutputContext<P>(TimerService timers, Collector<Snapshot<P>> out, SideOutput side) {

  /** The side output method that Flink's contexts have, but share no supertype for. */
  public interface SideOutput {
    <X> void output(OutputTag<X> tag, X value);
  }
}
