package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.BestSite;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Unit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves centers to the middle of their clusters. A search for the radius cares only for the widest
 * cluster, and leaves the others' centers wherever they happen to cover.
 *
 * <p>A move brings a cluster's furthest point nearer, and takes none of its points as far as that
 * one was. So the radius never rises, and the sorted list of all distances falls, which ends the
 * rounds.
 */
public final class Centering<P> {
  /** A center stays while its cluster is at most this much wider than it need be. */
  private static final double TOLERATED = 1.04;

  /** The best site is sought only this closely. */
  private static final double ACCURACY = 1.005;

  /**
   * A better site for one center.
   *
   * @param gain the cluster's width now, over its width from there
   */
  public record Move(int center, int site, double gain) {}

  private final SitingProblem<P> problem;
  private final Distances<P> toSites;

  public Centering(SitingProblem<P> problem, Budget budget) {
    this.problem = problem;
    toSites = new Distances<>(problem.points, problem.sites, budget);
  }

  /** Returns the centers after as many rounds as they need, or as the budget pays for. */
  public int[] settle(int[] start) {
    int[] centers = start.clone();
    for (boolean moved = true; moved && !toSites.budget.isSpent(); ) {
      moved = false;
      for (Move move : moves(centers)) {
        moved |= apply(move, centers);
      }
    }
    return centers;
  }

  /** Makes a move unless another center has taken its place. */
  public boolean apply(Move move, int[] centers) {
    boolean isFree = problem.isFree(move.site(), centers);
    if (isFree) {
      centers[move.center()] = move.site();
    }
    return isFree;
  }

  /** Returns the moves of one round. Any of them may be made, together or alone. */
  public List<Move> moves(int[] centers) {
    List<Move> moves = new ArrayList<>();
    long before = problem.points.space().evaluations();
    List<Cell<P>> cells = Cell.around(problem, centers);
    charge(before);
    for (int center = 0; center < centers.length && !toSites.budget.isSpent(); center++) {
      Move move = bestMove(cells.get(center), center, centers[center]);
      if (move != null) {
        moves.add(move);
      }
    }
    return moves;
  }

  /**
   * The best site for a few of a cluster's points bounds the best for all. The point that it serves
   * worst joins the few, until no site could gain enough on the best so far.
   */
  private @Nullable Move bestMove(Cell<P> cell, int center, int site) {
    Unit unit = problem.unit();
    double now = width(cell, site);
    int best = site;
    double wanted = unit.innerBelow(unit.lower(now) / TOLERATED);
    double least = now;
    IntList extremes = new IntList();
    while (least > 0) {
      extremes.add(cell.furthest);
      int trial = BestSite.amid(toSites, extremes, wanted);
      if (trial == Nodes.NONE) {
        break;
      }
      double width = width(cell, trial);
      if (width < wanted) {
        best = trial;
        least = width;
        wanted = unit.innerBelow(unit.lower(width) / ACCURACY);
      } else if (toSites.budget.isSpent()) {
        break;
      }
    }
    return best == site ? null : new Move(center, best, now / least);
  }

  private double width(Cell<P> cell, int site) {
    long before = problem.points.space().evaluations();
    double width = cell.width(site);
    charge(before);
    return width;
  }

  private void charge(long evaluationsBefore) {
    toSites.budget.spend(
        100 + (problem.points.space().evaluations() - evaluationsBefore) * toSites.cost());
  }
}
