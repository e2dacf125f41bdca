package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Buckets.PROBE;
import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.core.internal.net.Nodes.ROOT;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a net from its pages, list for list. Pages that do not form one tree are refused, so
 * corrupt bytes cannot send a later walk round in circles.
 */
public final class NetLoader<P> {
  private final Metric<P> metric;
  private final List<Page.Node<P>> storedNodes = new ArrayList<>();
  private final List<ScaleList> lists = new ArrayList<>();
  private final List<Page.Row<P>> rows = new ArrayList<>();
  private final Tree<P> tree;
  private final Nodes<P> nodes;

  /** By row number; none for a gap. */
  private final int[] entries;

  private NetLoader(Metric<P> metric, Space<P> points, List<Page<P>> pages) {
    this.metric = metric;
    for (Page<P> page : pages) {
      storedNodes.addAll(page.nodes());
      lists.addAll(page.lists());
      rows.addAll(page.rows());
    }
    tree = new Tree<>(points, dimension(pages));
    nodes = tree.nodes;
    entries = new int[rows.size() + 1];
    tree.ids.reserve(rows.size());
  }

  public static <P> Net<P> load(Metric<P> metric, List<Page<P>> pages) throws IOException {
    return new Net<>(metric, rebuild(metric, Space.of(metric, dimension(pages)), pages));
  }

  static <P> Tree<P> rebuild(Metric<P> metric, Space<P> points, List<Page<P>> pages)
      throws IOException {
    NetLoader<P> loader = new NetLoader<>(metric, points, pages);
    if (loader.storedNodes.isEmpty() && loader.lists.isEmpty()) {
      loader.insertRows();
    } else {
      loader.fillBuckets(loader.linkNodes());
    }
    loader.orderByAge();
    return loader.tree;
  }

  private static <P> int dimension(List<Page<P>> pages) {
    for (Page<P> page : pages) {
      for (Page.Row<P> row : page.rows()) {
        if (row.point() != null) {
          return Points.dimension(row.point());
        }
      }
    }
    return 0;
  }

  /** Builds a net from rows alone. */
  private void insertRows() throws IOException {
    Space<P> points = tree.buckets.points.sibling();
    points.resize(rows.size() + 1);
    for (int number = 1; number <= rows.size(); number++) {
      P point = rows.get(number - 1).point();
      if (point != null) {
        points.set(addId(number), checked(point));
      }
    }
    BulkFill.fill(tree, points);
  }

  /** Returns the nodes in their stored order. */
  private IntList linkNodes() throws IOException {
    require(!lists.isEmpty() && lists.get(0).owner() == NONE, "no root");
    IntList order = new IntList();
    int lastOwner = -1;
    for (ScaleList list : lists) {
      require(list.owner() > lastOwner && list.owner() <= order.size(), "scale lists out of order");
      lastOwner = list.owner();
      int owner = list.owner() == NONE ? NONE : order.get(list.owner() - 1);
      int length = list.members().length;
      require(
          owner == NONE ? length == 1 : length > 1 && length <= Descent.LONGEST_LIST,
          "a scale list of an impossible length");
      require(
          owner == NONE || (list.scale() > Scales.CLOSED && list.scale() < nodes.scale(owner)),
          "a scale list above its owner");
      for (int i = 0; i < length; i++) {
        require(
            list.members()[i] == order.size() + 1 && order.size() < storedNodes.size(),
            "a member that is not the next node");
        require(Scales.unpack(list.radii()[i]) >= 0, "a radius that is no distance");
        int node = addNode(storedNodes.get(order.size()), owner, list.scale());
        nodes.setRadius(node, Scales.unpack(list.radii()[i]));
        order.add(node);
      }
    }
    require(order.size() == storedNodes.size(), "a node in no scale list");
    return order;
  }

  private int addNode(Page.Node<P> stored, int owner, int scale) throws IOException {
    if (owner != NONE && !nodes.isOpen(owner)) {
      return nodes.split(owner, scale);
    }
    tree.buckets.points.set(PROBE, checked(stored.place()));
    if (owner != NONE) {
      return nodes.addMember(owner, tree.buckets.points, PROBE);
    }
    nodes.places.copy(ROOT, tree.buckets.points, PROBE);
    return ROOT;
  }

  private void fillBuckets(IntList order) throws IOException {
    // A bucket leaves at most one chunk unfilled. Corrupt sizes are refused below.
    long slots = 2L * Chunks.ROWS + rows.size();
    for (Page.Node<P> stored : storedNodes) {
      slots += -stored.points() & (Chunks.ROWS - 1);
    }
    tree.buckets.chunks.reserve(Math.toIntExact(slots));
    int number = 0;
    for (int i = 0; i < order.size(); i++) {
      int node = order.get(i);
      Page.Node<P> stored = storedNodes.get(i);
      require(
          nodes.isOpen(node)
              ? stored.points() == 0
              : stored.points() > 0 || nodes.repeatsParent(node),
          "a bucket of an impossible size");
      require(stored.points() <= rows.size() - number, "a bucket without its points");
      nodes.setDepartures(node, stored.departures());
      nodes.setWaiting(node, stored.waiting());
      for (int left = stored.points(); left > 0; left--) {
        tree.buckets.points.set(PROBE, checked(rows.get(number++).point()));
        tree.buckets.append(node, tree.buckets.points, PROBE, addId(number));
      }
    }
    require(number == rows.size(), "a point in no bucket");
    tree.buckets.points.release(PROBE);
  }

  private int addId(int number) throws IOException {
    if (number % Prefetch.BATCH == 1 && rows.size() >= Prefetch.FEWEST_IDS) {
      Prefetch.forNewIds(
          tree, Math.min(Prefetch.BATCH, rows.size() - number), i -> rows.get(number + i).id());
    }
    String id = rows.get(number - 1).id();
    require(id != null && tree.ids.find(id) == NONE, "an id twice");
    double demand = rows.get(number - 1).demand();
    require(Demands.isLegal(demand), "an impossible demand");
    entries[number] = tree.ids.addSought();
    tree.demands.set(entries[number], demand);
    return entries[number];
  }

  private P checked(@Nullable P point) throws IOException {
    if (point == null) {
      throw new IOException("corrupt net: a point is missing");
    }
    require(Points.dimension(point) == tree.dimension, "mixed dimensions");
    try {
      Points.check(metric, point);
    } catch (InvalidPointException e) {
      throw new IOException("corrupt net: " + e.getMessage(), e);
    }
    return point;
  }

  private void orderByAge() throws IOException {
    if (rows.stream().allMatch(row -> row.time() == Net.UNTIMED)) {
      return;
    }
    int[] newer = new int[entries.length];
    for (int number = 1; number < entries.length; number++) {
      if (entries[number] != NONE) {
        int older = rows.get(number - 1).older();
        require(older < newer.length && newer[older] == NONE, "a broken order of inserts");
        newer[older] = number;
      }
    }
    // No row follows two others, so this walk cannot come round to a row again.
    Ages ages = new Ages(tree);
    int left = tree.ids.size();
    for (int number = newer[NONE]; number != NONE; number = newer[number], left--) {
      ages.append(entries[number], rows.get(number - 1).time());
    }
    require(left == 0, "a broken order of inserts");
    tree.ages = ages;
  }

  private static void require(boolean holds, String fault) throws IOException {
    if (!holds) {
      throw new IOException("corrupt net: " + fault);
    }
  }
}
