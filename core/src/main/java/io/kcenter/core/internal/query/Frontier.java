package io.kcenter.core.internal.query;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.core.internal.net.Nodes.ROOT;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;

/**
 * Finds the live points that are further than a threshold from a growing set of targets.
 *
 * <p>Each member of a node that has been entered has a key: a bound on the distance from its points
 * to the targets. Adding a target only lowers distances, so keys stay valid from one walk to the
 * next. A walk goes depth first, largest key first, and measures a member against the targets that
 * it has not seen only while its key is above the threshold. Each node passes down the few targets
 * that can matter below it, so the cost of a step does not grow with their number. In a net that is
 * one large bucket, the same walk is a lazy sweep over all points.
 */
public final class Frontier<P> {
  /** The nanoseconds that a look at one member is modelled to take, distances aside. */
  private static final int LOOK_COST = 2;

  /** Up to these numbers, measuring all members of a node beats asking which ones need it. */
  private static final int FEW_TARGETS = 32;

  private static final int FEW_MEMBERS = 256;

  private static final int READ_AHEAD = 16;

  /** Told of each point that a walk finds beyond its threshold. It may add targets. */
  public interface Finder {
    /**
     * Returns true to take the point out of all later walks. Otherwise it must {@link #raise} the
     * threshold to at least the point's distance.
     */
    boolean take(int slot, double distance);
  }

  private final Nodes<P> nodes;
  private final Space<P> points;
  private final Targets<P> targets;
  private final Visit root;
  private final long evaluationsBefore;
  private final double distanceCost;

  /** The room left for lists of candidates. Once it is gone, all nodes use the root's list. */
  private long candidatesLeft;

  /** Keeps the JIT from dropping the reads of {@link #prefetch}. */
  long prefetched;

  private long looks;
  private double mostCost = Double.POSITIVE_INFINITY;
  private boolean hasGivenUp;
  private int largestBucket;
  private double threshold;
  private int furthest;
  private double distance;

  /** Starts at the root of a net that is not empty. */
  public Frontier(Net<P> net, Targets<P> targets) {
    this.targets = targets;
    nodes = net.nodes();
    points = net.space();
    evaluationsBefore = points.evaluations();
    distanceCost = targets.distanceCost();
    candidatesLeft = 16L * net.size() + 100_000;
    root = new Visit(null, 0, nodes, ROOT, Double.POSITIVE_INFINITY);
  }

  /** Returns the slot found by the last search, or none if every place is a target. */
  public int furthest() {
    return furthest;
  }

  /** Returns that slot's distance to the targets. */
  public double distance() {
    return distance;
  }

  /** Returns a bound on the distance to the targets of every live point that was not taken. */
  public double cover() {
    return root.key;
  }

  /** Returns the size of the largest bucket that has been scanned. */
  int largestBucket() {
    return largestBucket;
  }

  /** Returns the nanoseconds that all walks so far are modelled to have taken. */
  public double cost() {
    return looks * LOOK_COST + (points.evaluations() - evaluationsBefore) * distanceCost;
  }

  /** Ends all walks before they cost more than this. What they have found is then of no use. */
  void giveUpAt(double cost) {
    mostCost = cost;
  }

  boolean hasGivenUp() {
    return hasGivenUp;
  }

  /** Searches until {@code cover <= (1 + epsilon) * distance}. There must be a target. */
  public void search(double epsilon) {
    furthest = NONE;
    distance = 0;
    walk(
        0,
        (slot, found) -> {
          furthest = slot;
          distance = found;
          raise(targets.unit().widen(found, 1 + epsilon));
          return false;
        });
  }

  /** Raises the threshold of the walk that is under way; infinity ends it. */
  public void raise(double higher) {
    threshold = higher;
  }

  /** Walks until no key is above the threshold. There must be a target. */
  public void walk(double firstThreshold, Finder finder) {
    threshold = firstThreshold;
    noteNewTargets(root);
    Visit visit = root;
    while (true) {
      looks += visit.members.length;
      hasGivenUp |= cost() + visit.members.length * distanceCost > mostCost;
      if (hasGivenUp) {
        return;
      }
      refreshAllIfCheap(visit);
      int next = visit.isList ? mostUrgent(visit) : scan(visit, finder);
      if (next >= 0) {
        visit = enter(visit, next);
      } else if (visit.parent != null) {
        visit.parent.keys[visit.position] = visit.key;
        visit = visit.parent;
      } else {
        return;
      }
    }
  }

  private void refreshAllIfCheap(Visit visit) {
    Candidates near = visit.candidates;
    int unseen = near.size - visit.seenByAll;
    if (unseen == 0
        || unseen > FEW_TARGETS
        || visit.members.length > FEW_MEMBERS
        || !targets.isCheap()) {
      return;
    }
    if (visit.isList) {
      targets.lower(
          nodes.places(), visit.members, near.targets, visit.seenByAll, near.size, visit.distances);
      for (int i = 0; i < visit.members.length; i++) {
        visit.keys[i] =
            Math.min(visit.keys[i], Scales.sum(visit.distances[i], nodes.radius(visit.members[i])));
      }
    } else {
      targets.lower(points, visit.members, near.targets, visit.seenByAll, near.size, visit.keys);
    }
    visit.seenByAll = near.size;
  }

  /** Returns the member with the largest key, or -1 if that is not above the threshold. */
  private int mostUrgent(Visit list) {
    double[] keys = list.keys;
    int candidates = list.candidates.size;
    int urgent = -1;
    double largest = 0;
    for (int i = 0; i < keys.length; i++) {
      if (keys[i] > threshold && list.seen(i) < candidates) {
        refreshNode(list, i);
      }
      if (keys[i] > largest) {
        largest = keys[i];
        urgent = i;
      }
    }
    list.key = Math.min(list.key, largest);
    return largest > threshold ? urgent : -1;
  }

  private void refreshNode(Visit list, int i) {
    int node = list.members[i];
    double reach = targets.fromInner(nodes.radius(node));
    Candidates near = list.candidates;
    double bound =
        targets.bound(
            nodes.places(), node, near.targets, list.seen(i), near.size, threshold - reach);
    list.setSeen(i, targets.stoppedAt());
    if (bound < list.distances[i]) {
      list.distances[i] = bound;
      list.keys[i] = Math.min(list.keys[i], Scales.sum(bound, reach));
    }
  }

  /** Brings a member's candidates up to date, and returns its visit. */
  private Visit enter(Visit list, int i) {
    int node = list.members[i];
    Visit child = list.children[i];
    if (child == null) {
      child = new Visit(list, i, nodes, node, list.keys[i]);
      list.children[i] = child;
    }
    child.key = list.keys[i];
    if (candidatesLeft < 0) {
      if (child.candidates != root.candidates) {
        child.share(root.candidates);
      }
    } else if (child.considered < list.candidates.size) {
      // A target further away than this is nearest to no point below.
      double range = Scales.sum(child.key, targets.fromInner(nodes.radius(node)));
      int before = child.candidates.size;
      child.candidates.select(
          list.candidates,
          child.considered,
          list.candidates.size,
          targets,
          nodes.places(),
          node,
          Math.max(range, list.distances[i]));
      child.considered = list.candidates.size;
      candidatesLeft -= child.candidates.size - before;
    }
    return child;
  }

  /** Offers a bucket's points beyond the threshold to the finder, and returns -1. */
  private int scan(Visit bucket, Finder finder) {
    double[] keys = bucket.keys;
    largestBucket = Math.max(largestBucket, keys.length);
    boolean readsAhead = points.isCostly();
    double largest = 0;
    for (int i = 0; i < keys.length; i++) {
      if (readsAhead && i % READ_AHEAD == 0) {
        prefetch(bucket, i, Math.min(i + READ_AHEAD, keys.length));
      }
      if (keys[i] > threshold) {
        refreshPoint(bucket, i);
        if (keys[i] > threshold) {
          keys[i] = finder.take(bucket.members[i], keys[i]) ? 0 : keys[i];
          noteNewTargets(bucket);
        }
      }
      if (keys[i] > largest) {
        largest = keys[i];
      }
    }
    bucket.key = Math.min(bucket.key, largest);
    return -1;
  }

  /** Reads the points that are about to be measured, so that their waits for memory overlap. */
  private void prefetch(Visit bucket, int from, int to) {
    for (int i = from; i < to; i++) {
      prefetched += bucket.keys[i] > threshold ? points.touch(bucket.members[i]) : 0;
    }
  }

  /** Lowers a point's key to the threshold, or else to its exact distance. */
  private void refreshPoint(Visit bucket, int i) {
    Candidates near = bucket.candidates;
    int slot = bucket.members[i];
    int from = bucket.seen(i);
    if (from == near.size && targets.boundsAreExact()) {
      return;
    }
    double before = bucket.keys[i];
    double key =
        Math.min(before, targets.bound(points, slot, near.targets, from, near.size, threshold));
    bucket.setSeen(i, targets.stoppedAt());
    if (key > threshold && !targets.boundsAreExact()) {
      if (bucket.verified.length == 0) {
        bucket.verified = new int[bucket.members.length];
      }
      key =
          Math.min(key, targets.nearest(points, slot, near.targets, bucket.verified[i], near.size));
      bucket.verified[i] = near.size;
      bucket.setSeen(i, near.size);
    }
    bucket.keys[i] = key;
  }

  /** Hands new targets to a visit and all above it. The others find them when they are entered. */
  private void noteNewTargets(Visit deepest) {
    for (int target = root.candidates.size; target < targets.size(); target++) {
      for (Visit visit = deepest; visit.parent != null; visit = visit.parent) {
        if (visit.candidates != root.candidates) {
          visit.candidates.add(target);
          visit.considered++;
        }
      }
      root.candidates.add(target);
    }
  }
}
