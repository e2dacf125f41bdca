package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNull;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects points, and then builds their net at once, which is faster than inserting them. The net
 * keeps every invariant, but has other net points than inserts would have chosen.
 */
public final class NetBuilder<P> {
  private final Metric<P> metric;
  private final int expected;

  /** Has the ids, demands and ages, but no points yet. */
  private Tree<P> tree;

  /** By entry. */
  private Space<P> points;

  private int capacity;

  /** The latest points of a large set, whose ids are looked up together. */
  private final List<Page.Row<P>> waiting = new ArrayList<>();

  /** Makes room for an expected number of points; more may come. */
  public NetBuilder(Metric<P> metric, int expected) {
    this.metric = metric;
    this.expected = expected;
    points = Space.of(metric, 0);
    tree = new Tree<>(points.sibling(), 0);
  }

  /**
   * Takes a point that has been checked, as {@link Net#put(String, Object, double, long)} does, but
   * with times for all or none. The point must not change afterwards.
   */
  public void put(String id, P point, double demand, long time) {
    if (tree.ids.size() < Prefetch.FEWEST_IDS) {
      apply(id, point, demand, time);
      return;
    }
    waiting.add(new Page.Row<>(id, point, demand, time, NONE));
    if (waiting.size() == Prefetch.BATCH) {
      applyWaiting();
    }
  }

  private void applyWaiting() {
    Prefetch.forNewIds(tree, waiting.size(), i -> waiting.get(i).id());
    for (Page.Row<P> row : waiting) {
      apply(requireNonNull(row.id()), requireNonNull(row.point()), row.demand(), row.time());
    }
    waiting.clear();
  }

  private void apply(String id, P point, double demand, long time) {
    if (isEmpty()) {
      points = Space.of(metric, Points.dimension(point));
      capacity = 0;
      tree = new Tree<>(points.sibling(), Points.dimension(point));
      tree.ids.reserve(expected);
      tree.ages = time == Net.UNTIMED ? null : new Ages(tree);
    }
    int entry = tree.ids.find(id);
    if (entry == NONE) {
      entry = tree.ids.addSought();
    } else if (tree.ages != null) {
      tree.ages.remove(entry);
    }
    if (entry >= capacity) {
      capacity = Math.max(expected + 1, entry + 4 + entry / 4);
      points.resize(capacity);
    }
    points.set(entry, point);
    tree.demands.set(entry, demand);
    if (tree.ages != null) {
      tree.ages.append(entry, time);
    }
  }

  public void remove(String id) {
    applyWaiting();
    int entry = tree.ids.find(id);
    if (entry != NONE) {
      points.release(entry);
      tree.forget(entry);
    }
  }

  /** Whether an id would be one more than some number. */
  public boolean wouldExceed(long most, String id) {
    if (tree.ids.size() + waiting.size() < most) {
      return false;
    }
    applyWaiting();
    return tree.ids.size() >= most && tree.ids.find(id) == NONE;
  }

  public boolean isEmpty() {
    return tree.ids.size() == 0;
  }

  public int dimension() {
    return tree.dimension;
  }

  /** Returns the net, and leaves this builder empty. */
  public Net<P> build() {
    applyWaiting();
    Tree<P> filled = tree;
    BulkFill.fill(filled, points);
    points = Space.of(metric, 0);
    tree = new Tree<>(points.sibling(), 0);
    return new Net<>(metric, filled);
  }
}
