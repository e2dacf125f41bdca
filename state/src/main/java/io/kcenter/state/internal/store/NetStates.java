package io.kcenter.state.internal.store;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.net.Page;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/** The managed states that hold nets. Like all keyed state, they follow Flink's current key. */
public record NetStates<P>(
    ValueState<Layout> layout,
    MapState<Integer, Page<P>> pages,
    List<ListState<JournalEntry<P>>> journals) {
  private static final String LAYOUT = "kcenter-layout";
  private static final String PAGES = "kcenter-pages";
  private static final String JOURNAL = "kcenter-journal-";

  public static <P> NetStates<P> open(RuntimeContext context, TypeInformation<P> points) {
    TypeInformation<JournalEntry<P>> entries = new CodecType<>(Format.JOURNAL_ENTRY, points);
    return new NetStates<>(
        context.getState(new ValueStateDescriptor<>(LAYOUT, new CodecType<Layout>(Format.LAYOUT))),
        context.getMapState(
            new MapStateDescriptor<>(
                PAGES, Types.INT, new CodecType<Page<P>>(Format.PAGE, points))),
        List.of(
            context.getListState(new ListStateDescriptor<>(JOURNAL + 0, entries)),
            context.getListState(new ListStateDescriptor<>(JOURNAL + 1, entries))));
  }

  static int pageKey(int side, int index) {
    return 2 * index + side;
  }

  Iterable<JournalEntry<P>> journal(int side) throws Exception {
    return requireNonNullElse(journals.get(side).get(), List.of());
  }
}
