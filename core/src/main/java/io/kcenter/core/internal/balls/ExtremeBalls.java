package io.kcenter.core.internal.balls;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.net.IntList;
import java.util.Arrays;

/**
 * Finds, for each of some weighted places, the heaviest or the lightest ball that holds it, if that
 * passes a threshold. One ball per place gives findings from all over the net, and not many alike.
 */
public final class ExtremeBalls<P> extends BallWalk<P> {
  /** 1 to look for heavy balls, and -1 for light ones. */
  private final int sign;

  /** Per place: the signed load of the most extreme ball so far, and that ball's slot. */
  private final double[] records;

  private final int[] holders;
  private final double threshold;
  private boolean isComplete;
  private boolean hasEmptyBall;

  private ExtremeBalls(
      Distances<P> distances, int[] places, double[] weights, double range, int sign, double load) {
    super(distances, places, weights, range);
    this.sign = sign;
    threshold = sign * load;
    records = new double[places.length];
    holders = new int[places.length];
    Arrays.fill(records, threshold);
  }

  public static <P> ExtremeBalls<P> heavierThan(
      double load, Distances<P> distances, int[] places, double[] weights, double range) {
    return new ExtremeBalls<>(distances, places, weights, range, 1, load).search();
  }

  /** An empty ball holds no place, and so only {@link #hasEmptyBall} tells of it. */
  public static <P> ExtremeBalls<P> lighterThan(
      double load, Distances<P> distances, int[] places, double[] weights, double range) {
    return new ExtremeBalls<>(distances, places, weights, range, -1, load).search();
  }

  private ExtremeBalls<P> search() {
    isComplete = walk();
    return this;
  }

  /** Whether the budget let the search see the whole net. */
  public boolean isComplete() {
    return isComplete;
  }

  public boolean hasEmptyBall() {
    return hasEmptyBall;
  }

  /** Returns the load of a place's ball, or the threshold if it has none. */
  public double load(int place) {
    return sign * records[place];
  }

  /** Returns the slots at which the balls were found. */
  public int[] slots() {
    return Arrays.stream(holders).filter(slot -> slot != NONE).distinct().toArray();
  }

  @Override
  boolean enters(double leastLoad, double mostLoad, IntList inDoubt) {
    hasEmptyBall |= mostLoad == 0;
    double best = sign > 0 ? mostLoad : -leastLoad;
    return best > threshold && (beatsARecord(best, inside) || beatsARecord(best, inDoubt));
  }

  private boolean beatsARecord(double signedLoad, IntList held) {
    for (int i = 0; i < held.size(); i++) {
      if (signedLoad > records[held.get(i)]) {
        return true;
      }
    }
    return false;
  }

  @Override
  void visit(int slot, double load) {
    hasEmptyBall |= load == 0;
    if (sign * load <= threshold) {
      return;
    }
    distances.budget.spend(inside.size());
    for (int i = 0; i < inside.size(); i++) {
      if (sign * load > records[inside.get(i)]) {
        records[inside.get(i)] = sign * load;
        holders[inside.get(i)] = slot;
      }
    }
  }
}
