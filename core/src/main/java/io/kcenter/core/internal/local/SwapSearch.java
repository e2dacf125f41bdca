package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToLongFunction;

/**
 * Looks for k sites that cover a model within its limit, by the weighted swaps of Zhang et al.
 * (IJCAI 2020): cover a random uncovered point, drop the center that is missed least, and raise the
 * weight of each point left uncovered, so that hard points come to be served first.
 */
final class SwapSearch<P> {

  private final CoveringModel<P> model;
  private final Random random;
  private final IntToLongFunction preference;
  private final IntList centers;
  private final CoverCounts counts;
  private final IntList touched = new IntList();
  private int k;

  /** Per center: how much of the weight that it alone covers a trial site would take over. */
  private long[] relief = new long[0];

  private int lastAdded = -1;
  private int lastRemoved = -1;

  private int bestAdd;
  private int bestRemove;
  private long bestScore;

  /** Among equally good swaps, the search adds a site of high preference and drops one of low. */
  SwapSearch(
      CoveringModel<P> model, int[] centerSlots, int k, IntToLongFunction preference, int attempt) {
    this.model = model;
    this.k = k;
    this.random = new Random(k + ((long) attempt << 20));
    this.preference = preference;
    centers = IntList.of(Arrays.stream(centerSlots).map(model.sites::add).toArray());
    counts = new CoverCounts(model);
    recount();
  }

  boolean isCovered() {
    return counts.uncovered.size() == 0;
  }

  int[] centerSlots() {
    return model.sites.slots(centers.toArray());
  }

  /** Allows another number of centers, from the next {@link #recount} on. */
  void setK(int other) {
    k = other;
  }

  /** Starts again from the centers, after the model gained points or its limit changed. */
  void recount() {
    counts.clear();
    for (int i = 0; i < centers.size() && !model.budget.isSpent(); i++) {
      counts.add(centers.get(i));
    }
    lastAdded = -1;
    while (centers.size() > k && !model.budget.isSpent()) {
      drop(cheapestCenter());
      model.budget.spend(2.0 * k);
    }
  }

  /** Makes one move; some point must be uncovered. Returns false if no site reaches that point. */
  boolean step() {
    int needy = counts.uncovered.get(random.nextInt(counts.uncovered.size()));
    Neighbourhoods.Near sites = model.sitesOf(needy);
    if (sites.length == 0) {
      return false;
    }
    if (relief.length < model.sites.size()) {
      relief = new long[2 * model.sites.size()];
    }
    int cheapest = centers.size() < k ? -1 : cheapestCenter();
    bestAdd = -1;
    bestScore = Long.MIN_VALUE;
    for (int site : TrialSites.choose(model, needy, sites, centers, random)) {
      if (site != lastRemoved || sites.length == 1) {
        weigh(site, cheapest);
      }
    }
    if (bestAdd >= 0) {
      counts.add(bestAdd);
      if (bestRemove >= 0) {
        drop(bestRemove);
      }
      centers.add(bestAdd);
      lastAdded = bestAdd;
      lastRemoved = bestRemove;
    }
    counts.weighUncovered();
    model.budget.spend(3.0 * centers.size() + counts.uncovered.size() + 400);
    return true;
  }

  private void drop(int center) {
    counts.remove(center);
    int last = centers.removeLast();
    for (int i = 0; i < centers.size(); i++) {
      if (centers.get(i) == center) {
        centers.set(i, last);
      }
    }
  }

  private int cheapestCenter() {
    long[] losses = counts.losses;
    int cheapest = -1;
    for (int i = 0; i < centers.size(); i++) {
      int center = centers.get(i);
      if (mayDrop(center)
          && (cheapest < 0
              || losses[center] < losses[cheapest]
              || (losses[center] == losses[cheapest] && rank(center) < rank(cheapest)))) {
        cheapest = center;
      }
    }
    return cheapest;
  }

  private boolean mayDrop(int center) {
    return center != lastAdded || k == 1;
  }

  private long rank(int site) {
    return site < 0 ? 0 : preference.applyAsLong(model.sites.slot(site));
  }

  /** Scores adding a site and dropping the cheapest center, or one that it would relieve. */
  private void weigh(int site, int cheapest) {
    Neighbourhoods.Near near = model.pointsOfSite.of(site);
    int[] covers = counts.covers;
    int[] owners = counts.owners;
    long[] weights = counts.weights;
    long gain = 0;
    for (int i = 0; i < near.length; i++) {
      int point = near.members[i];
      if (covers[point] == 0) {
        gain += weights[point];
      } else if (covers[point] == 1) {
        if (relief[owners[point]] == 0) {
          touched.add(owners[point]);
        }
        relief[owners[point]] += weights[point];
      }
    }
    consider(site, cheapest, cheapest < 0 ? gain : gain - counts.losses[cheapest]);
    while (touched.size() > 0) {
      int center = touched.removeLast();
      if (cheapest >= 0 && mayDrop(center)) {
        consider(site, center, gain - counts.losses[center] + relief[center]);
      }
      relief[center] = 0;
    }
  }

  private void consider(int add, int remove, long score) {
    if (score > bestScore || (score == bestScore && isPreferred(add, remove))) {
      bestScore = score;
      bestAdd = add;
      bestRemove = remove;
    }
  }

  private boolean isPreferred(int add, int remove) {
    long margin = (rank(add) - rank(bestAdd)) - (rank(remove) - rank(bestRemove));
    return margin > 0 || (margin == 0 && random.nextBoolean());
  }
}
