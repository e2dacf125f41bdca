package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.core.internal.net.Nodes.ROOT;

import io.kcenter.core.internal.space.Space;
import java.util.Arrays;

/** Checks a net's structure by brute force, in quadratic time. For tests and debugging. */
public final class Invariants<P> {
  private final Net<P> net;
  private final Nodes<P> nodes;

  private Invariants(Net<P> net) {
    this.net = net;
    this.nodes = net.nodes();
  }

  /**
   * Checks what holds in any dimension: nesting, separation at every open scale, and the radii.
   * Throws {@link IllegalStateException} naming the first invariant that does not hold.
   */
  public static <P> void check(Net<P> net) {
    if (net.size() > 0) {
      Invariants<P> invariants = new Invariants<>(net);
      int[] order = net.nodes().inOrder();
      invariants.checkNesting(order);
      Arrays.stream(order).forEach(invariants::checkRadii);
      invariants.checkSeparation(order);
    }
  }

  /** Checks that each node covers its members, which holds unless the dimension is high. */
  public static <P> void checkCovering(Net<P> net) {
    Nodes<P> nodes = net.nodes();
    for (int node : net.size() == 0 ? new int[0] : nodes.inOrder()) {
      boolean isOpen = nodes.isOpen(node);
      double cover = Scales.cover(isOpen ? nodes.listScale(node) + 1 : nodes.scale(node));
      for (int member : nodes.members(node)) {
        double distance = nodes.places.distance(node, isOpen ? nodes.places : net.space(), member);
        require(distance <= cover, "covering", node);
      }
    }
  }

  private void checkNesting(int[] order) {
    int points = 0;
    for (int node : order) {
      int[] members = nodes.members(node);
      if (nodes.isOpen(node)) {
        require(members.length > 1 && nodes.listScale(node) < nodes.scale(node), "nesting", node);
        require(nodes.places.distance(node, members[0]) == 0, "nesting", node);
        require(Arrays.stream(members).allMatch(m -> nodes.parent(m) == node), "nesting", node);
      } else {
        require(members.length > 0 || nodes.repeatsParent(node), "nesting", node);
        for (int slot : members) {
          require(net.bucket(slot) == node && net.slotOf(net.id(slot)) == slot, "id index", node);
        }
        points += members.length;
      }
    }
    require(points == net.size(), "nesting", ROOT);
  }

  private void checkRadii(int node) {
    Space<P> space = nodes.isOpen(node) ? nodes.places : net.space();
    for (int member : nodes.members(node)) {
      for (int above = node; above != NONE; above = nodes.parent(above)) {
        require(
            nodes.places.distance(above, space, member) <= nodes.radius(above), "radius", above);
      }
    }
  }

  /** Two net points are both in the nets of all scales up to the lower of their highest ones. */
  private void checkSeparation(int[] order) {
    int[] highest = Arrays.stream(order).filter(node -> !nodes.repeatsParent(node)).toArray();
    for (int i = 0; i < highest.length; i++) {
      for (int j = 0; j < i; j++) {
        int scale = Math.min(nodes.scale(highest[i]), nodes.scale(highest[j]));
        double distance = nodes.places.distance(highest[i], highest[j]);
        require(distance > Scales.separation(scale), "separation", highest[i]);
      }
    }
  }

  private static void require(boolean holds, String invariant, int node) {
    if (!holds) {
      throw new IllegalStateException(invariant + " is broken at node " + node);
    }
  }
}
