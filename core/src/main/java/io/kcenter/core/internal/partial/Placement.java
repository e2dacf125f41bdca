package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.query.Sum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Centers at a model's sites, with what each site would gain if it got one too. Demands are whole
 * numbers here, so that millions of moves leave no rounding behind.
 */
final class Placement {
  /** The total is about 2 to this power, which leaves room for noise. */
  private static final int TOTAL_BITS = 56;

  private final Runs rowsOfSite;
  private final Runs sitesOfRow;
  private final Budget budget;
  private final double total;
  private final long[] demands;

  private final int[] timesCovered;

  final IntList centers = new IntList();

  /** By site: the demand in its reach that no center covers. */
  final long[] gains;

  /** By site: how much more its gain is about to change than that of the site before. */
  private final long[] changes;

  /** The sites whose gains the last move may have changed. */
  int firstChanged;

  int endOfChanged;

  long missed;

  Placement(Model model, int[] start, Budget budget) {
    this.budget = budget;
    rowsOfSite = model.rowsOfSite;
    sitesOfRow = model.sitesOfRow;
    total = Sum.of(model.demands);
    demands =
        Arrays.stream(model.demands).mapToLong(demand -> Math.max(1, units(demand))).toArray();

    timesCovered = new int[demands.length];
    gains = new long[model.sites.length];
    changes = new long[gains.length + 1];
    endOfChanged = gains.length;
    for (int row = 0; row < demands.length; row++) {
      changeMissed(row, demands[row]);
    }
    applyChanges();
    Arrays.stream(start).forEach(this::add);
  }

  long units(double demand) {
    return (long) Math.scalb(Math.min(demand, total), TOTAL_BITS - Math.getExponent(total));
  }

  void add(int site) {
    centers.add(site);
    count(site, 1);
  }

  /** Takes a center away, and returns its site. The last center takes its place in the list. */
  int remove(int index) {
    int site = centers.get(index);
    centers.set(index, centers.get(centers.size() - 1));
    centers.removeLast();
    count(site, -1);
    return site;
  }

  private void count(int site, int change) {
    firstChanged = site;
    endOfChanged = site + 1;
    int turningPoint = change > 0 ? 1 : 0;
    long rows = 0;
    for (int at = rowsOfSite.start[site]; at < rowsOfSite.start[site + 1]; at += 2) {
      for (int row = rowsOfSite.edges[at], end = rowsOfSite.edges[at + 1];
          row < end;
          row++, rows++) {
        timesCovered[row] += change;
        if (timesCovered[row] == turningPoint) {
          changeMissed(row, -change * demands[row]);
        }
      }
    }
    budget.spend(50 + 4.0 * rows);
    applyChanges();
  }

  private void changeMissed(int row, long more) {
    missed += more;
    int first = sitesOfRow.start[row];
    int end = sitesOfRow.start[row + 1];
    if (first == end) {
      return;
    }
    int[] edges = sitesOfRow.edges;
    for (int at = first; at < end; at += 2) {
      changes[edges[at]] += more;
      changes[edges[at + 1]] -= more;
    }
    firstChanged = Math.min(firstChanged, edges[first]);
    endOfChanged = Math.max(endOfChanged, edges[end - 1]);
    budget.spend(15 + 0.8 * (end - first));
  }

  private void applyChanges() {
    long change = 0;
    for (int site = firstChanged; site < endOfChanged; site++) {
      change += changes[site];
      changes[site] = 0;
      gains[site] += change;
    }
    changes[endOfChanged] = 0;
    budget.spend(1.2 * (endOfChanged - firstChanged));
  }

  /**
   * Adds the site with the best score, again and again, until there are so many centers or so
   * little is missed.
   */
  void fill(int most, double allowed, IntToDoubleFunction favour) {
    record Offer(int site, long gain, double score) {}
    Queue<Offer> offers = new PriorityQueue<>((a, b) -> Double.compare(b.score(), a.score()));
    IntConsumer offer =
        site -> {
          if (gains[site] > 0) {
            offers.add(new Offer(site, gains[site], gains[site] * favour.applyAsDouble(site)));
            budget.spend(100);
          }
        };
    IntStream.range(0, centers.size() < most ? gains.length : 0).forEach(offer);
    while (centers.size() < most && missed > units(allowed) && !offers.isEmpty()) {
      // Gains only fall, so an offer that still holds is the best.
      Offer best = offers.remove();
      if (best.gain() == gains[best.site()]) {
        add(best.site());
      } else {
        offer.accept(best.site());
      }
    }
  }

  /**
   * Takes away the center that is missed least, again and again, while there are more than so many
   * and at most so much is missed.
   */
  void thin(int fewest, double allowed) {
    record Offer(int site, long loss) {}
    Queue<Offer> offers = new PriorityQueue<>(Comparator.comparingLong(Offer::loss));
    Arrays.stream(centers.toArray()).forEach(site -> offers.add(new Offer(site, loss(site))));
    while (offers.size() > fewest && missed + offers.element().loss() <= units(allowed)) {
      Offer best = offers.remove();
      long loss = loss(best.site());
      if (loss == best.loss()) {
        count(best.site(), -1);
      } else {
        offers.add(new Offer(best.site(), loss));
      }
    }
    centers.clear();
    offers.stream().mapToInt(Offer::site).sorted().forEach(centers::add);
  }

  private long loss(int site) {
    long loss = 0;
    for (int at = rowsOfSite.start[site]; at < rowsOfSite.start[site + 1]; at += 2) {
      for (int row = rowsOfSite.edges[at]; row < rowsOfSite.edges[at + 1]; row++) {
        loss += timesCovered[row] == 1 ? demands[row] : 0;
      }
    }
    return loss;
  }
}
