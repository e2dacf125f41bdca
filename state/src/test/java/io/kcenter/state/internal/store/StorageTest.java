package io.kcenter.state.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Page;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What a rewrite of a net's pages reads, and what it leaves in state. */
class StorageTest {
  private static final StoredNet.Listener DEAF =
      new StoredNet.Listener() {
        @Override
        public void loaded() {}

        @Override
        public void unknownDelete() {}
      };

  private Layout layout = Layout.EMPTY;
  private final Map<Object, Object> pages = new HashMap<>();
  private int pageReads;
  private int inserts;
  private final NetStates<double[]> states =
      new NetStates<>(layoutState(), pageState(), List.of(journalState(), journalState()));

  @Test
  void anUnbrokenRewriteReadsNoPage() throws Exception {
    StoredNet<double[]> net = open(true);
    insertUntilRewritingIs(true, net);
    insertUntilRewritingIs(false, net);
    assertThat(pageReads).isZero();
    assertOnlyCurrentPagesAreStored();
  }

  @Test
  void aResumedRewriteRemovesThePagesThatFormat1WroteBeyondItsEnd() throws Exception {
    StoredNet<double[]> before = open(true);
    insertUntilRewritingIs(true, before);
    before.flush();
    int written = 100;
    for (int index = 0; index < written; index++) {
      pages.put(
          NetStates.pageKey(1 - layout.side(), index),
          new Page<double[]>(List.of(), List.of(), List.of(Page.Row.gap())));
    }

    StoredNet<double[]> restored = open(false);
    restored.net();
    insertUntilRewritingIs(false, restored);
    restored.flush();

    assertThat(layout.pages()).isLessThan(written);
    assertOnlyCurrentPagesAreStored();
    assertThat(open(false).net().size()).isEqualTo(inserts);
  }

  private StoredNet<double[]> open(boolean isNew) throws Exception {
    return new StoredNet<>(states, Metrics.euclidean(), isNew, DEAF);
  }

  /** Only a net of several pages is rewritten in steps, so that its layout shows it. */
  private void insertUntilRewritingIs(boolean rewriting, StoredNet<double[]> net) throws Exception {
    for (; layout.rewriting() != rewriting; inserts++) {
      assertThat(inserts).isLessThan(100_000);
      net.apply(
          new JournalEntry.Put<>("p" + inserts, new double[] {inserts}, 1, Net.UNTIMED), id -> {});
    }
  }

  private void assertOnlyCurrentPagesAreStored() {
    assertThat(pages.keySet())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, layout.pages())
                .mapToObj(index -> NetStates.pageKey(layout.side(), index))
                .toList());
  }

  @SuppressWarnings("unchecked")
  private ValueState<Layout> layoutState() {
    return fake(
        ValueState.class,
        (method, arguments) ->
            switch (method) {
              case "value" -> layout;
              case "update" -> {
                layout = (Layout) arguments[0];
                yield null;
              }
              default -> throw new UnsupportedOperationException(method);
            });
  }

  @SuppressWarnings("unchecked")
  private MapState<Integer, Page<double[]>> pageState() {
    return fake(
        MapState.class,
        (method, arguments) -> {
          pageReads += method.equals("get") || method.equals("contains") ? 1 : 0;
          return switch (method) {
            case "get" -> pages.get(arguments[0]);
            case "contains" -> pages.containsKey(arguments[0]);
            case "put" -> pages.put(arguments[0], arguments[1]);
            case "remove" -> pages.remove(arguments[0]);
            default -> throw new UnsupportedOperationException(method);
          };
        });
  }

  @SuppressWarnings("unchecked")
  private static ListState<JournalEntry<double[]>> journalState() {
    List<Object> entries = new ArrayList<>();
    return fake(
        ListState.class,
        (method, arguments) -> {
          switch (method) {
            case "get" -> {}
            case "addAll" -> entries.addAll((List<?>) arguments[0]);
            case "clear" -> entries.clear();
            default -> throw new UnsupportedOperationException(method);
          }
          return entries;
        });
  }

  private static <T> T fake(Class<T> type, BiFunction<String, Object[], @Nullable Object> calls) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> calls.apply(method.getName(), arguments)));
  }
}
