package io.kcenter.roads.internal;

import static io.kcenter.roads.internal.Labelled.CELLS;
import static io.kcenter.roads.internal.Labelled.NEVER;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.graphhopper.storage.RoutingCHEdgeIterator;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.util.EdgeIteratorState;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Makes the labels of places, by searches up GraphHopper's contraction hierarchy. Thread-safe. */
final class Labeller {
  private static final int OUT = 1;
  private static final int IN = 2;

  /**
   * A junction's arcs to higher ones, in cells as a label's.
   *
   * <p>The field is final, so another thread that sees the record sees the cells.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Arcs(int[] cells) {}

  private final RoutingCHGraph hierarchy;

  /**
   * By junction; read from GraphHopper when first needed, since it weighs an edge anew at each
   * visit.
   */
  private final @Nullable Arcs[] upwards;

  Labeller(RoutingCHGraph hierarchy) {
    this.hierarchy = hierarchy;
    upwards = new Arcs[hierarchy.getNodes()];
  }

  private static int millis(double seconds) {
    return (int) Math.min(NEVER, Math.round(1000 * seconds));
  }

  /** The edge must be as it is stored, from its base. */
  Labelled place(double[] point, EdgeIteratorState edge, double along) {
    int forwards = millis(hierarchy.getWeighting().calcEdgeWeight(edge, false));
    int backwards = millis(hierarchy.getWeighting().calcEdgeWeight(edge, true));
    Labelled.Stop stop =
        new Labelled.Stop(edge.getEdge(), along, part(forwards, along), part(backwards, along));
    Search search = new Search();
    // A place at a junction can take any road from there, whichever way its own edge goes.
    if (along == 0 || along == 1) {
      search.reach(along == 0 ? edge.getBaseNode() : edge.getAdjNode(), 0, 0);
    } else {
      search.reach(edge.getBaseNode(), stop.backwards(), stop.forwards());
      search.reach(
          edge.getAdjNode(), rest(forwards, stop.forwards()), rest(backwards, stop.backwards()));
    }
    return new Labelled(point, stop, search.label());
  }

  private static int part(int millis, double along) {
    return millis == NEVER ? NEVER : (int) Math.round(millis * along);
  }

  private static int rest(int millis, int part) {
    return millis == NEVER ? NEVER : millis - part;
  }

  private int[] arcsOf(int junction) {
    Arcs known = upwards[junction];
    if (known == null) {
      IntArrayList cells = new IntArrayList();
      for (RoutingCHEdgeIterator arc = hierarchy.createOutEdgeExplorer().setBaseNode(junction);
          arc.next(); ) {
        addIfUpwards(cells, arc, millis(arc.getWeight(false)), NEVER);
      }
      for (RoutingCHEdgeIterator arc = hierarchy.createInEdgeExplorer().setBaseNode(junction);
          arc.next(); ) {
        addIfUpwards(cells, arc, NEVER, millis(arc.getWeight(true)));
      }
      known = new Arcs(cells.toArray());
      upwards[junction] = known;
    }
    return known.cells();
  }

  private void addIfUpwards(IntArrayList cells, RoutingCHEdgeIterator arc, int out, int in) {
    if (hierarchy.getLevel(arc.getAdjNode()) < hierarchy.getLevel(arc.getBaseNode())) {
      return;
    }
    for (int at = 0; at < cells.size(); at += CELLS) {
      if (cells.get(at) == arc.getAdjNode()) {
        cells.set(at + OUT, Math.min(out, cells.get(at + OUT)));
        cells.set(at + IN, Math.min(in, cells.get(at + IN)));
        return;
      }
    }
    cells.add(arc.getAdjNode(), out, in);
  }

  /** Arcs only lead upwards, so taking the junctions by rising level settles both ways at once. */
  private final class Search {
    private final IntIntHashMap rows = new IntIntHashMap(256);
    private final IntArrayList found = new IntArrayList(512);
    private final PriorityQueue<Long> open = new PriorityQueue<>();

    void reach(int junction, int out, int in) {
      if (out >= NEVER && in >= NEVER) {
        return;
      }
      int at = rows.getOrDefault(junction, -1);
      if (at < 0) {
        at = found.size();
        rows.put(junction, at);
        found.add(junction, NEVER, NEVER);
        open.add((long) hierarchy.getLevel(junction) << 32 | at);
      }
      found.buffer[at + OUT] = Math.min(found.buffer[at + OUT], out);
      found.buffer[at + IN] = Math.min(found.buffer[at + IN], in);
    }

    int[] label() {
      IntArrayList order = new IntArrayList();
      while (!open.isEmpty()) {
        int at = open.remove().intValue();
        order.add(at);
        int[] arcs = arcsOf(found.get(at));
        for (int arc = 0; arc < arcs.length; arc += CELLS) {
          reach(
              arcs[arc],
              found.get(at + OUT) + arcs[arc + OUT],
              found.get(at + IN) + arcs[arc + IN]);
        }
      }
      // The highest hubs, which most labels share, come first.
      IntArrayList label = new IntArrayList(found.size());
      int[] best = found.toArray();
      for (int i = order.size() - 1; i >= 0; i--) {
        keepIfFastest(order.get(i), best, label);
      }
      return label.toArray();
    }

    /**
     * A junction that is reached sooner by way of a higher one is the top of no fastest drive. All
     * higher ones have their best times already.
     */
    private void keepIfFastest(int at, int[] best, IntArrayList label) {
      int[] arcs = arcsOf(best[at]);
      for (int arc = 0; arc < arcs.length; arc += CELLS) {
        int higher = rows.getOrDefault(arcs[arc], -1);
        if (higher >= 0) {
          best[at + OUT] = Math.min(best[at + OUT], best[higher + OUT] + arcs[arc + IN]);
          best[at + IN] = Math.min(best[at + IN], best[higher + IN] + arcs[arc + OUT]);
        }
      }
      int out = best[at + OUT] < found.get(at + OUT) ? NEVER : best[at + OUT];
      int in = best[at + IN] < found.get(at + IN) ? NEVER : best[at + IN];
      if (out < NEVER || in < NEVER) {
        label.add(hierarchy.getNodes() - hierarchy.getLevel(best[at]), out, in);
      }
    }
  }
}
