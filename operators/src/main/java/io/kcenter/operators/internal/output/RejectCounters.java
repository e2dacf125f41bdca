package io.kcenter.operators.internal.output;

import io.kcenter.model.Reject;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The metric {@code kcenter.reason.REASON.rejects}, on each operator that can reject. */
public final class RejectCounters {
  private final MetricGroup group;
  private final Map<String, Counter> counters = new HashMap<>();

  public RejectCounters(MetricGroup operator) {
    group = operator.addGroup(OperatorMetrics.GROUP);
  }

  public void count(Reject reject) {
    counters
        .computeIfAbsent(
            reject.reason(), reason -> group.addGroup("reason", reason).counter("rejects"))
        .inc();
  }
}
