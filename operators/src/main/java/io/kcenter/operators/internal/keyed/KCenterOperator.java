package io.kcenter.operators.internal.keyed;

import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;

/**
 * Runs the function with batched journal writes. A batch has to reach state, under its own key,
 * before each checkpoint, and only an operator can change the current key.
 */
public final class KCenterOperator<P> extends KeyedProcessOperator<String, Event<P>, Snapshot<P>> {
  private static final long serialVersionUID = 1L;

  private final KCenterFunction<P> function;

  public KCenterOperator(Settings<P> settings) {
    this(new KCenterFunction<>(settings));
  }

  private KCenterOperator(KCenterFunction<P> function) {
    super(function);
    this.function = function;
  }

  @Override
  public void open() throws Exception {
    super.open();
    function.scheduler().journalBuffer().switchKeysWith(this::setCurrentKey);
  }

  /** Flink calls this before it takes the keyed backend's snapshot. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    function.scheduler().journalBuffer().flushAll();
    super.snapshotState(context);
  }
}
