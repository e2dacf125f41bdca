package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNull;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of {@link NavigatingNet}, open to the solvers and to stored state.
 *
 * <p>Slots and node numbers hold only until the next update, and differ in a net that was stored
 * and loaded. So no answer may depend on them, only on the order of lists and buckets.
 */
public final class Net<P> implements NavigatingNet<P> {
  /** The time of an insert whose age does not matter. */
  public static final long UNTIMED = Long.MIN_VALUE;

  /**
   * The objects of a net's parts, and per coordinate, the buffers of a wide one; both as measured
   * on a heap.
   */
  private static final int FIXED_BYTES = 1580;

  private static final int BYTES_PER_COORDINATE = 12;

  private final Metric<P> metric;
  Tree<P> tree;

  public Net(Metric<P> metric) {
    this(metric, new Tree<>(Space.of(metric, 0), 0));
  }

  Net(Metric<P> metric, Tree<P> tree) {
    this.metric = requireNonNull(metric, "metric");
    this.tree = tree;
  }

  public static <P> Net<P> of(NavigatingNet<P> net) {
    if (net instanceof Net<P> own) {
      return own;
    }
    throw new IllegalArgumentException("the net must come from NavigatingNet.over");
  }

  /** Refuses a point that could not be measured against the live ones. */
  public void check(P point) {
    Points.check(metric, requireNonNull(point, "point"));
    if (size() > 0 && Points.dimension(point) != dimension()) {
      throw new InvalidPointException(
          Reason.WRONG_DIMENSION.code(),
          "point has " + Points.dimension(point) + " coordinates; the net has " + dimension());
    }
  }

  @Override
  public void put(String id, P point) {
    put(id, point, Demands.ONE);
  }

  @Override
  public void put(String id, P point, double demand) {
    check(point);
    Demands.check(demand);
    put(id, point, demand, UNTIMED);
  }

  /**
   * Inserts or moves a checked point. Times must not fall from one call to the next. The first time
   * given also becomes that of all live ids; an untimed insert drops all times.
   */
  public void put(String id, P point, double demand, long time) {
    if (size() == 0) {
      int dimension = Points.dimension(point);
      tree = new Tree<>(Space.of(metric, dimension), dimension);
    }
    Ages ages = time == UNTIMED ? null : tree.ages != null ? tree.ages : startAges(time);
    tree.ages = ages;
    int entry = tree.ids.find(id);
    if (entry == NONE) {
      entry = tree.ids.addSought();
      tree.insert(entry, point);
    } else {
      tree.beforeChange(entry);
      tree.move(entry, point);
      if (ages != null) {
        ages.remove(entry);
      }
    }
    tree.demands.set(entry, demand);
    if (ages != null) {
      ages.append(entry, time);
    }
  }

  /** Gives all live ids one time, in a net whose inserts have carried none. */
  public Ages startAges(long time) {
    Ages ages = new Ages(tree);
    for (int slot : slots()) {
      ages.append(tree.buckets.entry(slot), time);
    }
    tree.ages = ages;
    return ages;
  }

  @Override
  public boolean remove(String id) {
    int entry = tree.ids.find(id);
    if (entry != NONE) {
      removeEntry(entry);
    }
    return entry != NONE;
  }

  /** Makes the coming updates of a batch of ids faster, and changes nothing. */
  public void prefetch(List<String> ids) {
    if (size() >= Prefetch.FEWEST_IDS) {
      Prefetch.forUpdates(tree, ids);
    }
  }

  /** Deletes the id in a slot. */
  public void remove(int slot) {
    removeEntry(tree.buckets.entry(slot));
  }

  private void removeEntry(int entry) {
    tree.beforeChange(entry);
    tree.remove(tree.ids.slot(entry));
    tree.forget(entry);
    if (tree.ids.end() > 64 && size() < tree.ids.end() / 4) {
      pack();
    }
  }

  /** Builds the same net in smaller arrays, so that memory follows the live points. */
  private void pack() {
    try {
      tree = NetLoader.rebuild(metric, space().sibling(), new NetImage<>(this).pages());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Optional<P> get(String id) {
    int slot = slotOf(id);
    return slot == NONE ? Optional.empty() : Optional.of(point(slot));
  }

  @Override
  public int size() {
    return tree.ids.size();
  }

  @Override
  public Metric<P> metric() {
    return metric;
  }

  public int dimension() {
    return tree.dimension;
  }

  /** Returns an id's slot, or none. */
  public int slotOf(String id) {
    return tree.ids.slot(tree.ids.find(id));
  }

  public String id(int slot) {
    return tree.ids.id(tree.buckets.entry(slot));
  }

  public P point(int slot) {
    return space().get(slot);
  }

  public double demand(int slot) {
    return tree.demands.of(tree.buckets.entry(slot));
  }

  /** Whether any live point has a demand other than 1. */
  public boolean hasDemands() {
    return !tree.demands.areAllOne();
  }

  /** Returns the closed node that holds a slot. */
  public int bucket(int slot) {
    return tree.buckets.bucket(slot);
  }

  /** Returns all live slots. */
  public int[] slots() {
    return tree.slots(tree.nodes.inOrder());
  }

  /** Returns a slot near the root, in a net that is not empty. */
  public int firstSlot() {
    Nodes<P> nodes = tree.nodes;
    int node = Nodes.ROOT;
    while (nodes.isOpen(node)) {
      int first = nodes.first(node);
      node = nodes.size(first) > 0 ? first : nodes.last(node);
    }
    return nodes.first(node);
  }

  public Nodes<P> nodes() {
    return tree.nodes;
  }

  /** Returns the live points, by slot. */
  public Space<P> space() {
    return tree.buckets.points;
  }

  /** Returns the order of inserts, or null if they carry no times. It holds until a delete. */
  public @Nullable Ages ages() {
    return tree.ages;
  }

  /** Estimates the heap that this net holds, ids included. */
  public long heapBytes() {
    return FIXED_BYTES + (long) BYTES_PER_COORDINATE * dimension() + tree.heapBytes();
  }
}
