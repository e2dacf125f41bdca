package io.kcenter.core.internal.balls;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Targets;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a net, and knows at each point which of some weighted places lie within a range of
 * it: its ball. A node passes down only the places that are in doubt below it, and a subclass skips
 * the nodes whose balls cannot be what it looks for.
 */
abstract class BallWalk<P> {
  private static final double LOOK_COST = 15;

  final Distances<P> distances;

  /** Slots in the first net of the distances. The second net is the one that is walked. */
  final int[] places;

  final double[] weights;

  /** An inner distance. If it falls during a walk, balls may hold places that are now beyond it. */
  double range;

  /** The places in the ball of the current point, or in all balls below the current node. */
  final IntList inside = new IntList();

  /** The places again, where measuring many at once is quicker than one by one. */
  private final @Nullable Targets<P> targets;

  BallWalk(Distances<P> distances, int[] places, double[] weights, double range) {
    this.distances = distances;
    this.places = places;
    this.weights = weights;
    this.range = range;
    targets = distances.from.space().isCostly() ? null : distances.targets(places);
  }

  /** Decides on a node, below which every ball weighs between two loads. */
  abstract boolean enters(double leastLoad, double mostLoad, IntList inDoubt);

  abstract void visit(int slot, double load);

  /** Returns false if the budget ran out first. */
  final boolean walk() {
    IntList all = IntList.of(IntStream.range(0, places.length).toArray());
    return distances.areRemembered()
        ? scan(distances.to.slots(), 0, all)
        : descend(Nodes.ROOT, 0, all);
  }

  private boolean descend(int node, double sureLoad, IntList inDoubt) {
    Nodes<P> nodes = distances.to.nodes();
    int[] members = nodes.distinctMembers(node);
    if (!nodes.isOpen(node)) {
      return scan(members, sureLoad, inDoubt);
    }
    int sure = inside.size();
    IntList stillInDoubt = new IntList();
    for (int member : members) {
      if (nodes.size(member) == 0) {
        continue;
      }
      double radius = nodes.radius(member);
      double reach = Scales.sum(range, radius);
      double least = sureLoad;
      double doubtful = 0;
      stillInDoubt.clear();
      for (int i = 0; i < inDoubt.size(); i++) {
        int place = inDoubt.get(i);
        double distance = distances.toNode(places[place], member);
        if (distance > reach) {
          continue;
        }
        if (Scales.sum(distance, radius) <= range) {
          inside.add(place);
          least += weights[place];
        } else {
          stillInDoubt.add(place);
          doubtful += weights[place];
        }
      }
      distances.budget.spend(2 * LOOK_COST + inside.size());
      if (enters(least, least + doubtful, stillInDoubt) && !descend(member, least, stillInDoubt)) {
        return false;
      }
      inside.keepFirst(sure);
    }
    return true;
  }

  private boolean scan(int[] slots, double sureLoad, IntList inDoubt) {
    int sure = inside.size();
    int[] doubtful = inDoubt.toArray();
    int[] near = new int[doubtful.length];
    for (int slot : slots) {
      if (distances.budget.isSpent()) {
        return false;
      }
      double load = sureLoad;
      for (int i = 0, count = selectNear(slot, doubtful, near); i < count; i++) {
        inside.add(near[i]);
        load += weights[near[i]];
      }
      distances.budget.spend(LOOK_COST);
      visit(slot, load);
      inside.keepFirst(sure);
    }
    return true;
  }

  /** Copies those of some places that are within the range of a slot, and returns their number. */
  private int selectNear(int slot, int[] doubtful, int[] near) {
    int count = 0;
    if (targets != null) {
      distances.budget.spend(doubtful.length * targets.distanceCost());
      count = targets.selectExactly(distances.to.space(), slot, doubtful, doubtful.length, range);
      System.arraycopy(targets.selected(), 0, near, 0, count);
      return count;
    }
    for (int place : doubtful) {
      if (distances.between(places[place], slot) <= range) {
        near[count++] = place;
      }
    }
    return count;
  }
}
