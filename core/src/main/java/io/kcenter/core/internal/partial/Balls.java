package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Reach;
import io.kcenter.core.internal.space.Space;
import java.util.Arrays;

/** Finds which of some of a tree's points lie within reach of each of some sites. */
final class Balls<P> {
  private final BallTree<P> tree;
  private final int[] members;
  private final Space<P> sites;
  private final Reach reach;

  /** By position, and one more: the members at earlier positions. */
  private final int[] before;

  private final IntList edges = new IntList();
  private int firstEdge;

  /** The members are rising positions. */
  Balls(BallTree<P> tree, int[] members, Space<P> sites, Reach reach) {
    this.tree = tree;
    this.members = members;
    this.sites = sites;
    this.reach = reach;
    before = new int[tree.size() + 1];
    for (int member = 0; member < members.length; member++) {
      int end = member + 1 < members.length ? members[member + 1] : tree.size();
      Arrays.fill(before, members[member] + 1, end + 1, member + 1);
    }
  }

  /** Returns the members in the ball of each of some rows of the sites' space. */
  Runs around(int[] rows) {
    edges.clear();
    int[] start = new int[rows.length + 1];
    for (int site = 0; site < rows.length; site++) {
      firstEdge = edges.size();
      collect(rows[site], BallTree.ROOT);
      start[site + 1] = edges.size();
    }
    return new Runs(start, edges.toArray(), members.length);
  }

  private void collect(int site, int node) {
    int first = before[tree.from[node]];
    int end = before[tree.to[node]];
    if (end - first <= 2 || tree.isLeaf(node)) {
      for (int member = first; member < end; member++) {
        if (reach.holds(sites, site, tree.space, members[member])) {
          add(member, member + 1);
        }
      }
      return;
    }
    double distance = sites.distance(site, tree.space, tree.pivot[node]);
    if (Scales.sum(distance, tree.radius[node]) <= reach.surely) {
      add(first, end);
    } else if (distance <= Scales.sum(reach.atMost, tree.radius[node])) {
      collect(site, node + 1);
      collect(site, tree.secondHalf[node]);
    }
  }

  private void add(int first, int end) {
    if (edges.size() > firstEdge && edges.get(edges.size() - 1) == first) {
      edges.set(edges.size() - 1, end);
    } else {
      edges.add(first);
      edges.add(end);
    }
  }
}
