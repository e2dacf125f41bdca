package io.kcenter.core.internal.query;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.space.Grid;
import io.kcenter.core.internal.space.GridPart;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gonzalez's algorithm on a copy of all points, for where sweeps save too little: on few points,
 * for many centers, and in more than a few dimensions. Distances on a {@link Grid} choose the
 * picks.
 */
final class FlatGreedy<P> {
  /** Among more centers, exact figures cost far more than they add to the grid's bounds. */
  private static final int MOST_TO_MEASURE = 256;

  private final Net<P> net;
  private final Space<P> points;
  private final Space<P> fixed;
  private final int fixedCount;
  private final int k;

  /** From the root's place to the furthest point or fixed center. */
  private double extent;

  /** The net must not be empty. */
  FlatGreedy(Net<P> net, List<P> fixedPlaces, int k) {
    this.net = net;
    this.k = k;
    points = net.space();
    fixedCount = fixedPlaces.size();
    fixed = fixedCount == 0 ? points : points.holding(fixedPlaces);
    extent = net.nodes().radius(Nodes.ROOT);
    for (int row = 0; row < fixedCount; row++) {
      extent = Math.max(extent, net.nodes().places().distance(Nodes.ROOT, fixed, row));
    }
  }

  /** Returns the nanoseconds that it is modelled to take; infinity where it cannot be used. */
  double cost() {
    if (net.size() <= k || !Grid.suits(net.nodes().places(), Nodes.ROOT, extent)) {
      return Double.POSITIVE_INFINITY;
    }
    int width = Grid.widthOf(points);
    double targets = (double) fixedCount + k;
    // Boxes keep the j-th target from all but about 10 / j of the points.
    double passes = hasBoxes() ? Math.min(targets, 7 * (1 + Math.getExponent(targets))) : targets;
    return net.size() * (1 + 0.45 * width + passes * (0.045 + 0.025 * width)) + 70 * targets;
  }

  private boolean hasBoxes() {
    return Grid.widthOf(points) <= GridPart.MOST_BOXED_AXES;
  }

  /**
   * Returns null if the picks come so near each other that the grid is too coarse for the promise.
   * See {@link Gonzalez#solve} for the arguments.
   */
  @Nullable Cover solve(double epsilon, boolean everyPrefix) {
    Grid grid = new Grid(net.nodes().places(), Nodes.ROOT, extent);
    int[] slots;
    int first;
    GridPart copy;
    if (hasBoxes()) {
      GridCopy branches = new GridCopy(net, grid, k);
      slots = branches.slots;
      first = net.firstSlot();
      copy = branches.root;
    } else {
      slots = net.slots();
      first = fixedCount > 0 ? 0 : GridPart.central(points, slots);
      copy = GridPart.inShells(grid, points, slots, fixed, first);
    }

    Unit unit = points.unit();
    double error = grid.error();
    // From here up, distance + error <= (1 + epsilon / 2) * (distance - error).
    double leastDistance = error * Math.max(Grid.FEWEST_ERRORS, 1 + 4 / epsilon);
    int[] picks = new int[k + 1];
    // Within the error: the least distance of a pick so far, and so the cover of those before it.
    double[] distances = new double[k + 1];
    int next = 0;
    if (fixedCount == 0) {
      picks[next] = first;
      distances[next++] = Double.POSITIVE_INFINITY;
    }
    for (int row = 0; row < fixedCount - 1; row++) {
      copy.lower(grid.point(fixed, row));
    }
    int[] latest = grid.point(fixed, fixedCount == 0 ? first : fixedCount - 1);
    for (double distance = Double.POSITIVE_INFINITY; next <= k; next++) {
      distance = Math.min(distance, grid.distance(copy.lower(latest)));
      // Long arcs grow faster than their chords.
      if (distance < leastDistance
          || (everyPrefix
              && unit.upper(distance + error) > (1 + epsilon / 2) * unit.lower(distance - error))) {
        return null;
      }
      picks[next] = slots[copy.furthest(latest)];
      distances[next] = distance;
    }
    if (fixedCount + k > MOST_TO_MEASURE) {
      return Cover.ofPicks(picks, distances[k] + error, distances[k] - error, unit);
    }
    IntList rivals = new IntList();
    copy.forEachBeyond(
        grid.square(distances[k] - 2 * error), position -> rivals.add(slots[position]));
    return measured(picks, distances, error, rivals);
  }

  /** Makes the truly furthest of some rivals the last pick, and finds the exact gap. */
  private Cover measured(int[] picks, double[] distances, double error, IntList rivals) {
    double radius = 0;
    for (int i = 0; i < rivals.size(); i++) {
      double distance = toCenters(rivals.get(i), picks, k, radius);
      if (distance > radius) {
        radius = distance;
        picks[k] = rivals.get(i);
      }
    }
    double gap = radius;
    for (int i = k - 1; i >= 0 && distances[i] - error < gap; i--) {
      gap = Math.min(gap, toCenters(picks[i], picks, i, 0));
    }
    return Cover.ofPicks(picks, radius, gap, points.unit());
  }

  /**
   * Returns a point's distance to the fixed centers and the first picks, unless that is too small
   * to matter.
   */
  private double toCenters(int slot, int[] picks, int count, double enough) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = -fixedCount; i < count && nearest > enough; i++) {
      double distance = i < 0 ? fixed.distance(~i, points, slot) : points.distance(picks[i], slot);
      nearest = distance < nearest ? distance : nearest;
    }
    return nearest;
  }
}
