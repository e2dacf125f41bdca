package io.kcenter.job;

import io.kcenter.job.console.Failure;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.operators.KCenter;
import io.kcenter.operators.internal.output.RejectCounters;
import java.util.List;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Parts a source's events from its rejects, and keeps in checkpoints how the records were read. */
final class SplitRejects extends ProcessFunction<Either<Reject, Event<double[]>>, Event<double[]>>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  private final LongCounter count = new LongCounter();
  private final @Nullable String reading;
  private final boolean sampled;
  private transient RejectCounters rejects;

  /**
   * Takes the topics' reading as JSON, or null for another input, and whether a sample rather than
   * a checkpoint gave it.
   */
  SplitRejects(@Nullable String reading, boolean sampled) {
    this.reading = reading;
    this.sampled = sampled;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    if (reading == null) {
      return;
    }
    ListState<String> state =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>(StoredReading.STATE, Types.STRING));
    for (String stored : state.get()) {
      if (sampled && !stored.equals(reading)) {
        throw new SuppressRestartsException(
            Failure.failed(
                "the restored job read its topics in another way than their records now suggest; name its checkpoint with --resume or execution.state-recovery.path, so that it can go on as it did"));
      }
    }
    state.update(List.of(reading));
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {
    // The reading does not change while the job runs.
  }

  @Override
  public void open(OpenContext context) {
    getRuntimeContext().addAccumulator(Pipeline.READ, count);
    rejects = new RejectCounters(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(
      Either<Reject, Event<double[]>> record, Context context, Collector<Event<double[]>> out) {
    count.add(1);
    if (record.isRight()) {
      out.collect(record.right());
    } else {
      rejects.count(record.left());
      context.output(KCenter.REJECTS, record.left());
    }
  }
}
