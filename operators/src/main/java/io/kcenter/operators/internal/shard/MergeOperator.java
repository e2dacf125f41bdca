package io.kcenter.operators.internal.shard;

import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.FinalOutput;
import io.kcenter.state.internal.value.ShardAnswer;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;

/** Runs the merge, and gives its snapshots their own time as their Flink timestamp. */
public final class MergeOperator<P>
    extends KeyedProcessOperator<String, ShardAnswer<P>, Snapshot<P>> {
  private static final long serialVersionUID = 1L;

  private final boolean eventTime;

  public MergeOperator(Settings<P> settings) {
    super(new MergeFunction<>(settings));
    eventTime = settings.eventTime();
  }

  @Override
  public void open() throws Exception {
    output = new FinalOutput<>(output, eventTime, this);
    super.open();
  }
}
