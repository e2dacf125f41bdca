package io.kcenter.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.source.legacy.SourceFunction;
import org.apache.flink.types.Row;

/**
 * Emits a list of changes from where its checkpoint left off, and can wait, pause or fail at one of
 * them.
 */
@SuppressWarnings(
    "deprecation") // The old interface is by far the shortest way to a source with a script.
final class ChangeSource implements SourceFunction<Row>, CheckpointedFunction, CheckpointListener {
  private static final long serialVersionUID = 1L;

  enum Turn {
    /** Emits no more, but keeps running. */
    WAIT,
    /** Goes on slowly. */
    SLOW_DOWN,
    /** Waits for a checkpoint, emits some more, and fails, once. */
    FAIL
  }

  static final AtomicInteger FAILURES = new AtomicInteger();

  private final List<Row> changes;
  private final Turn turn;
  private final int at;
  private transient ListState<Integer> state;
  private int position;
  private volatile int checkpointed;
  private volatile boolean isConfirmed;
  private volatile boolean isCancelled;

  ChangeSource(List<Row> changes, Turn turn, int at) {
    this.changes = new ArrayList<>(changes);
    this.turn = turn;
    this.at = at;
  }

  DataStream<Row> addTo(StreamExecutionEnvironment env) {
    return env.addSource(this, Sql.VEHICLE).uid("changes");
  }

  @Override
  public void run(SourceContext<Row> context) throws InterruptedException {
    boolean fails = turn == Turn.FAIL && position == 0;
    while (position < changes.size() && !isCancelled) {
      if (position == at && (turn == Turn.WAIT || (fails && !isConfirmed))) {
        Thread.sleep(10);
        continue;
      }
      if (fails && position == at + 100) {
        FAILURES.incrementAndGet();
        throw new IllegalStateException("a planned failure");
      }
      Thread.sleep(turn == Turn.SLOW_DOWN && position >= at ? 50 : 0);
      synchronized (context.getCheckpointLock()) {
        context.collect(changes.get(position++));
      }
    }
  }

  @Override
  public void cancel() {
    isCancelled = true;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    state =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("position", Types.INT));
    state.get().forEach(stored -> position = stored);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    state.update(List.of(position));
    checkpointed = position;
  }

  @Override
  public void notifyCheckpointComplete(long id) {
    isConfirmed = checkpointed == at;
  }
}
