package io.kcenter.operators.internal.output;

import io.kcenter.model.Assignment;
import io.kcenter.model.Reject;
import io.kcenter.state.KCenterTypes;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.util.OutputTag;

/** The side outputs. */
public final class SideOutputs {
  public static final OutputTag<Reject> REJECTS =
      new OutputTag<>("kcenter-rejects", KCenterTypes.rejects());
  public static final OutputTag<Assignment> ASSIGNMENTS =
      new OutputTag<>("kcenter-assignments", KCenterTypes.assignments());

  /** The latest event time that an input subtask saw, sent once, when its input ends. */
  public static final OutputTag<Long> HORIZONS = new OutputTag<>("kcenter-horizons", Types.LONG);

  private SideOutputs() {}
}
