package io.kcenter.core.internal.net;

import static io.kcenter.core.internal.net.Buckets.PROBE;
import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.core.internal.net.Nodes.ROOT;

import io.kcenter.core.internal.space.Space;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Builds a tree from the root down. Each node's points are a run of one array. A sample of them
 * gives the members of its list, by the rules of {@link BucketOpener}, and one pass then sorts the
 * run by nearest member. So no point is moved before its bucket is known, and a branch is finished
 * while it is in the cache.
 */
final class BulkFill<P> {
  /**
   * In place of a member: the point is left to a {@link Descent}, since it belongs in another
   * branch.
   */
  private static final int STRAY = Descent.LONGEST_LIST;

  /** So many points are measured in one call. */
  private static final int BATCH = 64;

  /** The positions of a node's points, and the entry of the one that is furthest from its place. */
  private record Run(int node, int from, int to, int furthest) {
    int size() {
      return to - from;
    }
  }

  private final Tree<P> tree;
  private final Nodes<P> nodes;
  private final NeighbourSearch<P> neighbours;

  /** By entry. */
  private final Space<P> points;

  /** By position: the entry, and within the run that is being divided, its member. */
  private final int[] entries;

  private final byte[] memberAt;
  private final int[] sorted;

  private final Deque<Run> open = new ArrayDeque<>();
  private final List<Run> buckets = new ArrayList<>();
  private final IntList strays = new IntList();

  /**
   * The list that is being made: its places, and per member, its points' number, radius and
   * furthest.
   */
  private final Space<P> chosen;

  private int members;
  private final int[] sizes = new int[STRAY + 1];
  private final double[] radii = new double[STRAY + 1];
  private final int[] furthest = new int[STRAY + 1];
  private final int[] nearest = new int[BATCH];
  private final double[] distances = new double[BATCH];

  private BulkFill(Tree<P> tree, Space<P> points) {
    this.tree = tree;
    this.points = points;
    nodes = tree.nodes;
    neighbours = new NeighbourSearch<>(tree.buckets);
    entries = tree.ids.liveEntries();
    memberAt = new byte[entries.length];
    sorted = new int[entries.length];
    chosen = points.sibling();
    chosen.resize(Math.min(entries.length, Descent.LONGEST_LIST) + 1);
  }

  /**
   * Gives the ids of a tree that has no points theirs, which are the rows of a sibling space by
   * entry.
   */
  static <P> void fill(Tree<P> tree, Space<P> points) {
    if (tree.ids.size() > 0) {
      new BulkFill<>(tree, points).run();
    }
  }

  private void run() {
    nodes.places.copy(ROOT, points, entries[0]);
    startList(ROOT);
    assign(new Run(ROOT, 0, entries.length, NONE), Scales.ROOT);
    nodes.setRadius(ROOT, radii[0]);
    open.push(new Run(ROOT, 0, entries.length, furthest[0]));
    while (!open.isEmpty()) {
      Run run = open.pop();
      if (!divide(run)) {
        buckets.add(run);
      }
    }

    long rows = 2L * Chunks.ROWS + 2L * strays.size();
    for (Run bucket : buckets) {
      rows += Chunks.firstInChunk(bucket.size() + Chunks.ROWS - 1);
    }
    tree.buckets.chunks.reserve(Math.toIntExact(rows));
    for (Run bucket : buckets) {
      Prefetch.forSources(tree, points, entries, bucket.from, bucket.to);
      for (int at = bucket.from; at < bucket.to; at++) {
        tree.buckets.append(bucket.node, points, entries[at], entries[at]);
      }
      nodes.setWaiting(bucket.node, bucket.size() < BucketOpener.FULL ? 0 : bucket.size());
    }
    for (int i = 0; i < strays.size(); i++) {
      probe(strays.get(i));
      tree.insertProbe(strays.get(i));
    }
    tree.buckets.points.release(PROBE);
  }

  /** Returns false if the node is to stay a bucket. */
  private boolean divide(Run run) {
    if (run.size() < BucketOpener.FULL || nodes.radius(run.node) == 0) {
      return false;
    }
    int scale = Math.min(Scales.finerThan(nodes.radius(run.node)), nodes.scale(run.node) - 1);
    // Other branches may be too near to all that would be members; at the next scale they seldom
    // are.
    for (int lowest = Math.max(scale - 1, Scales.CLOSED + 1); scale >= lowest; scale--) {
      if (!neighbours.surround(run.node, scale) || !chooseMembers(run, scale)) {
        return false;
      }
      if (members > 1) {
        assign(run, scale);
        openList(run, scale);
        return true;
      }
    }
    return false;
  }

  private void startList(int node) {
    chosen.copy(0, nodes.places, node);
    members = 1;
  }

  /**
   * Samples until each member stands for enough points. Returns false if that takes too many
   * members.
   */
  private boolean chooseMembers(Run run, int scale) {
    int most = Math.min(Descent.LONGEST_LIST, run.size() / BucketOpener.POINTS_PER_MEMBER);
    startList(run.node);
    int entry = run.furthest;
    int sampled = 0;
    while (sampled < Math.max(BucketOpener.FULL, BucketOpener.POINTS_PER_MEMBER * members)) {
      chosen.nearestRow(0, members, points, entry);
      if (chosen.nearestDistance() > Scales.spacing(scale) && tooNear(entry) == NONE) {
        chosen.copy(members++, points, entry);
        if (members > most) {
          return false;
        }
      }
      // Steps of the golden ratio spread evenly, however the input was sorted.
      entry =
          entries[
              run.from
                  + (int) ((Integer.toUnsignedLong(++sampled * 0x9E37_79B9) * run.size()) >>> 32)];
    }
    return true;
  }

  /** Gives each point its nearest member. One that no member covers becomes a member, if it may. */
  private void assign(Run run, int scale) {
    Arrays.fill(sizes, 0);
    Arrays.fill(radii, 0);
    double cover = Scales.cover(scale);
    for (int from = run.from; from < run.to; from += BATCH) {
      int count = Math.min(BATCH, run.to - from);
      chosen.nearestRows(members, points, entries, from, count, nearest, distances);
      for (int i = 0; i < count; i++) {
        int member = distances[i] > cover ? coverOf(entries[from + i], i, cover) : nearest[i];
        memberAt[from + i] = (byte) member;
        sizes[member]++;
        if (distances[i] > radii[member]) {
          radii[member] = distances[i];
          furthest[member] = entries[from + i];
        }
      }
    }
  }

  /**
   * Returns the member for a point that was not covered when its batch was measured, and notes its
   * distance.
   */
  private int coverOf(int entry, int inBatch, double cover) {
    int member = chosen.nearestRow(0, members, points, entry);
    distances[inBatch] = chosen.nearestDistance();
    int neighbour =
        distances[inBatch] > cover && members < Descent.LONGEST_LIST
            ? tooNear(entry)
            : NeighbourSearch.GAVE_UP;
    if (neighbour != NONE) {
      return neighbour == NeighbourSearch.GAVE_UP ? member : STRAY;
    }
    distances[inBatch] = 0;
    chosen.copy(members, points, entry);
    return members++;
  }

  private void openList(Run run, int scale) {
    int end = run.from;
    for (int member = 0; member < members; member++) {
      int node =
          member == 0 ? nodes.split(run.node, scale) : nodes.addMember(run.node, chosen, member);
      nodes.setRadius(node, radii[member]);
      open.push(new Run(node, end, end + sizes[member], furthest[member]));
      end += sizes[member];
      sizes[member] = end - sizes[member];
    }
    sizes[STRAY] = end;
    for (int at = run.from; at < run.to; at++) {
      sorted[sizes[memberAt[at]]++] = entries[at];
    }
    System.arraycopy(sorted, run.from, entries, run.from, run.size());
    for (int at = end; at < run.to; at++) {
      strays.add(entries[at]);
    }
  }

  private int tooNear(int entry) {
    probe(entry);
    return neighbours.tooNearInSurroundings(PROBE);
  }

  private void probe(int entry) {
    tree.buckets.points.copy(PROBE, points, entry);
  }
}
