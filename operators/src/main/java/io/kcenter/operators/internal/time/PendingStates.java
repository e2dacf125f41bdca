package io.kcenter.operators.internal.time;

import io.kcenter.model.Event;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.EventRun;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The managed states that hold events until the watermark reaches them.
 *
 * @param inbox the latest few, in order of arrival
 * @param runs the others, in sorted runs, by rising number
 * @param cursors how far each run has been applied
 */
public record PendingStates<P>(
    ListState<Event<P>> inbox,
    MapState<Long, EventRun<P>> runs,
    MapState<Long, EventRun.Cursor> cursors) {
  public static <P> PendingStates<P> open(RuntimeContext context, TypeInformation<P> points) {
    return new PendingStates<>(
        context.getListState(
            new ListStateDescriptor<>("kcenter-pending", KCenterTypes.events(points))),
        context.getMapState(
            new MapStateDescriptor<>(
                "kcenter-pending-runs",
                Types.LONG,
                new CodecType<EventRun<P>>(Format.EVENT_RUN, points))),
        context.getMapState(
            new MapStateDescriptor<>(
                "kcenter-pending-cursors",
                Types.LONG,
                new CodecType<EventRun.Cursor>(Format.RUN_CURSOR))));
  }
}
