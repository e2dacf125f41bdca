package io.kcenter.core.internal.query;

import io.kcenter.core.internal.net.Nodes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a {@link Frontier} knows of one node that it has entered, and of that node's members. */
final class Visit {
  private static final int[] NO_INTS = new int[0];
  private static final double[] NO_DOUBLES = new double[0];
  private static final Visit[] NO_VISITS = new Visit[0];

  final @Nullable Visit parent;

  /** Its place among the parent's members. */
  final int position;

  final boolean isList;

  /** Nodes in a list, or slots in a bucket. Of ids at one place, only one. */
  final int[] members;

  /** Per member: a bound on the distance from any point at or below it to the targets. */
  final double[] keys;

  /** How many of the candidates every member has been measured against. */
  int seenByAll;

  /** Per member: how many it has, if that is more. Empty until members are measured one by one. */
  private int[] seen = NO_INTS;

  /** Per member of a list: a bound on the distance from its own place to the targets. */
  final double[] distances;

  final @Nullable Visit[] children;

  /** Per point: the candidates that its key is exact for. Empty until a key is not. */
  int[] verified = NO_INTS;

  Candidates candidates = new Candidates();

  /** How many of the parent's candidates have been considered for this node's. */
  int considered;

  /** A bound on all keys. */
  double key;

  Visit(@Nullable Visit parent, int position, Nodes<?> nodes, int node, double key) {
    this.parent = parent;
    this.position = position;
    this.key = key;
    isList = nodes.isOpen(node);
    members = nodes.distinctMembers(node);

    keys = new double[members.length];
    distances = isList ? new double[members.length] : NO_DOUBLES;
    children = isList ? new Visit[members.length] : NO_VISITS;
    Arrays.fill(isList ? distances : keys, Double.POSITIVE_INFINITY);
    for (int i = 0; i < children.length; i++) {
      keys[i] = nodes.size(members[i]) == 0 ? 0 : key;
    }
  }

  int seen(int member) {
    return seen.length == 0 ? seenByAll : Math.max(seenByAll, seen[member]);
  }

  void setSeen(int member, int count) {
    if (seen.length == 0) {
      seen = new int[members.length];
    }
    seen[member] = count;
  }

  /** Changes to another list of candidates, which must hold all of the present ones. */
  void share(Candidates all) {
    candidates = all;
    seenByAll = 0;
    Arrays.fill(seen, 0);
    Arrays.fill(verified, 0);
  }
}
