package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A net frozen at one moment, to be cut into pages at leisure. Taking one copies the nodes and a
 * few flat arrays, which is far quicker than building the rows.
 */
public final class NetImage<P> {
  private static final int PAGE_ROWS = 1024;
  private static final int PAGE_COORDINATES = 16 * 1024;

  private final List<Page.Node<P>> nodes = new ArrayList<>();
  private final List<ScaleList> lists = new ArrayList<>();
  private final Space<P> points;
  private final IdTexts texts;
  private final int pageCount;

  /** By row. */
  private final int[] slots;

  private final int[] entries;

  /** By entry; the last two are empty in a net without times. */
  private final int[] textOf;

  private final int[] rowNumberOf;
  private final long[] timeOf;
  private final int[] olderOf;

  public NetImage(Net<P> net) {
    Tree<P> tree = net.tree;
    int[] order = net.size() == 0 ? new int[0] : tree.nodes.inOrder();
    freezeNodes(tree.nodes, order);
    slots = tree.slots(order);
    entries = new int[slots.length];
    Arrays.setAll(entries, row -> tree.buckets.entry(slots[row]));
    points = net.space().freeze(tree.buckets.chunks.end());
    texts = tree.ids.texts().freeze();
    textOf = new int[tree.ids.end()];
    Arrays.setAll(textOf, tree.ids::text);
    Ages ages = tree.ages;
    timeOf = ages == null ? new long[0] : ages.timesByEntry();
    olderOf = ages == null ? new int[0] : ages.olderByEntry();
    rowNumberOf = new int[olderOf.length];
    for (int row = 0; row < entries.length && ages != null; row++) {
      rowNumberOf[entries[row]] = row + 1;
    }
    int pageRows = Math.min(PAGE_ROWS, 1 + PAGE_COORDINATES / Math.max(1, tree.dimension));
    pageCount = (slots.length + pageRows - 1) / pageRows;
  }

  private void freezeNodes(Nodes<P> live, int[] order) {
    if (order.length > 0) {
      lists.add(scaleList(live, order, NONE, Scales.ROOT, 0, 1));
    }
    int listed = 1;
    for (int i = 0; i < order.length; i++) {
      int node = order[i];
      nodes.add(
          new Page.Node<>(
              live.repeatsParent(node) ? null : live.places.get(node),
              live.isOpen(node) ? 0 : live.size(node),
              live.departures(node),
              live.waiting(node)));
      if (live.isOpen(node)) {
        lists.add(scaleList(live, order, i + 1, live.listScale(node), listed, live.size(node)));
        listed += live.size(node);
      }
    }
  }

  private static ScaleList scaleList(
      Nodes<?> live, int[] order, int owner, int scale, int from, int length) {
    int[] members = new int[length];
    int[] radii = new int[length];
    for (int i = 0; i < length; i++) {
      members[i] = from + i + 1;
      radii[i] = Scales.pack(live.radius(order[from + i]));
    }
    return new ScaleList(owner, scale, members, radii);
  }

  public int pageCount() {
    return pageCount;
  }

  public List<Page<P>> pages() {
    return IntStream.range(0, pageCount).mapToObj(this::page).toList();
  }

  /** Each page gets an equal share of the nodes, the lists and the rows. */
  public Page<P> page(int index) {
    int from = share(slots.length, index);
    int to = share(slots.length, index + 1);
    List<Page.Row<P>> rows = new ArrayList<>(to - from);
    for (int row = from; row < to; row++) {
      int entry = entries[row];
      boolean isTimed = timeOf.length > 0;
      rows.add(
          new Page.Row<>(
              texts.get(textOf[entry]),
              points.get(slots[row]),
              isTimed ? timeOf[entry] : Net.UNTIMED,
              isTimed ? rowNumberOf[olderOf[entry]] : NONE));
    }
    return new Page<>(share(nodes, index), share(lists, index), rows);
  }

  private <T> List<T> share(List<T> all, int page) {
    return List.copyOf(all.subList(share(all.size(), page), share(all.size(), page + 1)));
  }

  private int share(int total, int pages) {
    return (int) ((long) total * pages / pageCount);
  }
}
