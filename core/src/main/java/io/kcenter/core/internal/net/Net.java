package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNull;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.internal.space.ColumnScan;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link NavigatingNet}, open to the solvers and to stored state. */
public final class Net<P> implements NavigatingNet<P> {
  /** The time of an insert whose age does not matter. */
  public static final long UNTIMED = Long.MIN_VALUE;

  private static final int FIXED_BYTES = 600;

  private final Metric<P> metric;
  Slots<P> slots;

  public Net(Metric<P> metric) {
    this(metric, new Slots<>(metric, 0));
  }

  Net(Metric<P> metric, Slots<P> slots) {
    this.metric = requireNonNull(metric, "metric");
    this.slots = slots;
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
          "wrong-dimension",
          "point has " + Points.dimension(point) + " coordinates; the net has " + dimension());
    }
  }

  @Override
  public void put(String id, P point) {
    check(point);
    put(id, point, UNTIMED);
  }

  /**
   * Inserts or moves a checked point. Times must not fall from one call to the next. The first time
   * given also becomes that of all live ids; an untimed insert drops all times.
   */
  public void put(String id, P point, long time) {
    int hash = IdIndex.hash(id);
    int slot = slots.ids.find(id, hash);
    if (slot != NONE) {
      slots.space.set(NONE, point);
      if (slots.hierarchy.shiftToProbe(slot)) {
        stamp(slot, time, true);
        return;
      }
      remove(slot);
    }
    if (size() == 0) {
      slots = new Slots<>(metric, Points.dimension(point));
    }
    slot = slots.allocate();
    slots.space.set(slot, point);
    slots.hierarchy.insert(slot);
    slots.ids.add(id, hash, slot);
    stamp(slot, time, false);
  }

  private void stamp(int slot, long time, boolean moved) {
    Ages ages = slots.ages;
    if (time == UNTIMED) {
      slots.ages = null;
      return;
    }
    if (ages == null) {
      ages = startAges(time);
      ages.remove(slot);
    } else if (moved) {
      ages.remove(slot);
    }
    ages.append(slot, time);
  }

  /** Gives all live ids one time, in a net whose inserts have carried none. */
  public Ages startAges(long time) {
    Ages ages = slots.startAges();
    for (int slot = 1; slot < slots.end; slot++) {
      if (isLive(slot)) {
        ages.append(slot, time);
      }
    }
    return ages;
  }

  @Override
  public boolean remove(String id) {
    int slot = slotOf(id);
    if (slot != NONE) {
      remove(slot);
    }
    return slot != NONE;
  }

  /** Deletes the id in a slot. Other ids may change slots. */
  public void remove(int slot) {
    slots.ids.remove(slot);
    if (slots.ages != null) {
      slots.ages.remove(slot);
    }
    Nodes nodes = slots.nodes;
    int leaving = slot;
    if (nodes.first(slot) != NONE && nodes.scale(nodes.last(slot)) == Scales.TWIN) {
      // A twin takes over the node, so that no link to it has to change.
      leaving = nodes.last(slot);
      slots.moveEntry(leaving, slot);
    }
    slots.hierarchy.remove(leaving);
    slots.free(leaving);
  }

  @Override
  public Optional<P> get(String id) {
    int slot = slotOf(id);
    return slot == NONE ? Optional.empty() : Optional.of(point(slot));
  }

  @Override
  public int size() {
    return slots.ids.size();
  }

  @Override
  public Metric<P> metric() {
    return metric;
  }

  public int dimension() {
    return slots.dimension;
  }

  public int slotOf(String id) {
    return slots.ids.find(id, IdIndex.hash(id));
  }

  public boolean isLive(int slot) {
    return slots.ids.id(slot) != null;
  }

  public String id(int slot) {
    return requireNonNull(slots.ids.id(slot));
  }

  public P point(int slot) {
    return slots.space.get(slot);
  }

  public int root() {
    return slots.hierarchy.root;
  }

  public Nodes nodes() {
    return slots.nodes;
  }

  public Space<P> space() {
    return slots.space;
  }

  /** Returns the order of inserts, or null if they carry no times. */
  public @Nullable Ages ages() {
    return slots.ages;
  }

  /** Returns one past the highest slot that may be live. */
  public int slotEnd() {
    return slots.end;
  }

  /** Returns a scan over the live points, or null if the metric has none. */
  public @Nullable ColumnScan scan() {
    ColumnScan scan = slots.space.scan(slots.end);
    if (scan != null) {
      scan.skip(NONE);
      for (int free = slots.firstFree; free != NONE; free = slots.nodes.next(free)) {
        scan.skip(free);
      }
    }
    return scan;
  }

  /** Estimates the heap that this net holds, ids included. */
  public long heapBytes() {
    return FIXED_BYTES + slots.heapBytes();
  }
}
