package io.kcenter.job;

import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.operators.KCenter;
import io.kcenter.operators.internal.output.RejectCounters;
import java.util.List;
import java.util.stream.Stream;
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
  private final String[] topics;
  private transient RejectCounters rejects;

  /** Takes the inputs whose reading is to be kept, or null for a source that has none. */
  SplitRejects(@Nullable Inputs inputs) {
    reading = inputs == null ? null : inputs.reading();
    sampled = inputs != null && inputs.sampled();
    topics = inputs == null ? new String[0] : inputs.topics().toArray(String[]::new);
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
    checkTopics(
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("kcenter-topic-ids", Types.STRING)));
  }

  /** The offsets of a topic that was made anew look as good as any, once it has grown past them. */
  private void checkTopics(ListState<String> state) throws Exception {
    boolean first = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
    for (String stored : first ? state.get() : List.<String>of()) {
      String name = stored.substring(0, stored.indexOf(' '));
      if (Stream.of(topics).anyMatch(now -> now.startsWith(name + " ") && !now.equals(stored))) {
        Notices.say(
            "warning: the topic \""
                + name
                + "\" is not the one that the checkpoint read, but a new one of that name; unless it kept the offsets, records are missed. Start without the state to read all of it");
      }
    }
    state.update(first ? List.of(topics) : List.of());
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
