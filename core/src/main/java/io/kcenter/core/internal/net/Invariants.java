package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;

import java.util.ArrayList;
import java.util.List;

/** Checks a net's structure by brute force, in quadratic time. For tests and debugging. */
public final class Invariants {
  private final Net<?> net;
  private final Nodes nodes;

  private Invariants(Net<?> net) {
    this.net = net;
    this.nodes = net.nodes();
  }

  /** Throws {@link IllegalStateException} naming the first invariant that does not hold. */
  public static void check(Net<?> net) {
    Invariants invariants = new Invariants(net);
    List<Integer> reached = invariants.checkNesting();
    for (int node : reached) {
      invariants.checkCovering(node);
      invariants.checkRadii(node);
    }
    invariants.checkSeparation(reached);
  }

  /**
   * Throws unless the members of each scale list are separated from each other, at every scale.
   * That holds in a net built by inserts alone, in a dimension low enough that no search runs out
   * of distances. A delete gives children new siblings that they were never measured against.
   */
  public static void checkSiblingSeparation(Net<?> net) {
    Invariants invariants = new Invariants(net);
    Nodes nodes = net.nodes();
    for (int node : invariants.checkNesting()) {
      int scale = nodes.scale(node);
      for (int later = nodes.unlessTwin(nodes.next(node));
          later != NONE && nodes.scale(later) == scale;
          later = nodes.next(later)) {
        require(net.space().distance(node, later) > Scales.span(scale), "sibling separation", node);
      }
    }
  }

  private List<Integer> checkNesting() {
    List<Integer> reached = new ArrayList<>();
    if (net.root() != NONE) {
      reached.add(net.root());
    }
    for (int i = 0; i < reached.size(); i++) {
      int node = reached.get(i);
      require(net.isLive(node) && net.slotOf(net.id(node)) == node, "id index", node);
      int ceiling = nodes.scale(node) - 1;
      for (int child = nodes.first(node); child != NONE; child = nodes.next(child)) {
        require(nodes.parent(child) == node && nodes.scale(child) <= ceiling, "nesting", child);
        require(nodes.next(child) != NONE || nodes.last(node) == child, "sibling links", child);
        require(reached.size() < net.size(), "nesting", child);
        ceiling = nodes.scale(child);
        reached.add(child);
      }
    }
    require(reached.size() == net.size(), "nesting", net.root());
    return reached;
  }

  private void checkCovering(int node) {
    if (node != net.root()) {
      double distance = net.space().distance(node, nodes.parent(node));
      require(distance <= Scales.span(nodes.scale(node) + 1), "covering", node);
      require(distance <= nodes.parentDistance(node), "parent distance", node);
    }
  }

  private void checkRadii(int node) {
    for (int child = node; child != net.root(); child = nodes.parent(child)) {
      int above = nodes.parent(child);
      double reach = nodes.reach(above, child) * Scales.OUTWARD;
      require(net.space().distance(node, above) <= reach, "radius", above);
    }
  }

  private void checkSeparation(List<Integer> reached) {
    int[] separated =
        reached.stream()
            .mapToInt(node -> node)
            .filter(
                node -> nodes.scale(node) != Scales.TWIN && nodes.drift(node) < Nodes.UNSEPARATED)
            .toArray();
    for (int i = 0; i < separated.length; i++) {
      for (int j = 0; j < i; j++) {
        int a = separated[i];
        int b = separated[j];
        double span = Scales.span(Math.min(nodes.scale(a), nodes.scale(b)));
        require(net.space().distance(a, b) + moved(a) + moved(b) > span, "separation", a);
      }
    }
  }

  private double moved(int node) {
    return nodes.drift(node) == 0 ? 0 : nodes.drift(node) * Scales.span(nodes.scale(node)) / 63;
  }

  private static void require(boolean holds, String invariant, int slot) {
    if (!holds) {
      throw new IllegalStateException(invariant + " is broken at slot " + slot);
    }
  }
}
