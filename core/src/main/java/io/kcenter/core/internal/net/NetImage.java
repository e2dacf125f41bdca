package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A net as it was at one moment, to be cut into pages. It copies the nodes and the order of the
 * rows. The rows themselves are read from the net, so taking an image costs no long pause.
 */
public final class NetImage<P> {
  private static final int PAGE_ROWS = 1024;
  private static final int PAGE_COORDINATES = 16 * 1024;

  private final Tree<P> tree;
  private final @Nullable Ages ages;
  private final List<Page.Node<P>> nodes = new ArrayList<>();
  private final List<ScaleList> lists = new ArrayList<>();
  private final int pageCount;

  /** By row. */
  private final int[] entries;

  /** By entry; empty in a net without times. */
  private final int[] rowNumberOf;

  /** By entry: the rows that the net has changed since. */
  private final Map<Integer, Page.Row<P>> preserved = new HashMap<>();

  private final BitSet unchanged = new BitSet();

  /** Takes an image that holds until the net's next update. */
  public NetImage(Net<P> net) {
    tree = net.tree;
    ages = tree.ages;
    int[] order = net.size() == 0 ? new int[0] : tree.nodes.inOrder();
    freezeNodes(tree.nodes, order);
    entries = tree.slots(order);
    rowNumberOf = new int[ages == null ? 0 : tree.ids.end()];
    for (int row = 0; row < entries.length; row++) {
      entries[row] = tree.buckets.entry(entries[row]);
      unchanged.set(entries[row]);
      if (ages != null) {
        rowNumberOf[entries[row]] = row + 1;
      }
    }
    int pageRows = Math.min(PAGE_ROWS, 1 + PAGE_COORDINATES / Math.max(1, tree.dimension));
    pageCount = (entries.length + pageRows - 1) / pageRows;
  }

  /** Takes an image that holds through updates, until it is released. A net has one at a time. */
  public static <P> NetImage<P> lasting(Net<P> net) {
    NetImage<P> image = new NetImage<>(net);
    net.tree.image = image;
    return image;
  }

  public void release() {
    tree.image = null;
  }

  /** Keeps an entry's row, which is about to change. */
  void preserve(int entry) {
    if (unchanged.get(entry)) {
      preserved.put(entry, row(entry));
      unchanged.clear(entry);
    }
  }

  private Page.Row<P> row(int entry) {
    if (!unchanged.get(entry)) {
      return requireNonNull(preserved.get(entry));
    }
    return new Page.Row<>(
        tree.ids.id(entry),
        tree.buckets.points.get(tree.ids.slot(entry)),
        tree.demands.of(entry),
        ages == null ? Net.UNTIMED : ages.timeOfEntry(entry),
        ages == null ? NONE : rowNumberOf[ages.olderEntry(entry)]);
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
    int from = share(entries.length, index);
    int to = share(entries.length, index + 1);
    Prefetch.forRows(tree, ages, Arrays.copyOfRange(entries, from, to));
    List<Page.Row<P>> rows = Arrays.stream(entries, from, to).mapToObj(this::row).toList();
    return new Page<>(share(nodes, index), share(lists, index), rows);
  }

  private <T> List<T> share(List<T> all, int page) {
    return List.copyOf(all.subList(share(all.size(), page), share(all.size(), page + 1)));
  }

  private int share(int total, int pages) {
    return (int) ((long) total * pages / pageCount);
  }
}
