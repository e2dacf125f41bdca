package io.kcenter.core.internal.partial;

import io.kcenter.core.Center;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.Relocation;
import io.kcenter.core.internal.carry.Schedule;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The last model's prices and parts, by positions, so that they can start the next model: at
 * another radius, on other cells, or in the next snapshot.
 */
final class Hints<P> {
  /** A smaller part of a center is not worth a site of its own. */
  static final double LEAST_PART = 0.005;

  /** An answer hands on prices for at most so many places, and so many coordinates. */
  private static final int MOST_PLACES = 4000;

  private static final int MOST_COORDINATES = 40_000;

  /** By point: its price over its demand. */
  final double[] rates;

  /** By site. */
  final double[] parts;

  /** By site: 1 near a site with nearly the largest load, and otherwise 0. */
  final double[] tight;

  /** By point: 1 in reach of such a site, and otherwise 0. */
  final double[] contested;

  boolean areKnown;

  private final SitingProblem<P> problem;
  private final BallTree<P> points;
  private final BallTree<P> sites;
  private int[] cells = {};

  Hints(SitingProblem<P> problem, BallTree<P> points, BallTree<P> sites) {
    this.problem = problem;
    this.points = points;
    this.sites = sites;
    rates = new double[points.size()];
    Arrays.fill(rates, 1);
    parts = new double[sites.size()];
    tight = new double[sites.size()];
    contested = new double[points.size()];
  }

  void take(Model model, Relaxation relaxation) {
    areKnown = true;
    cells = model.cells;
    IntPredicate isTight = relaxation.tightSites();
    double[] tightSites = new double[cells.length];
    model.sitesOfRow.sum(
        IntStream.range(0, model.sites.length)
            .mapToDouble(site -> isTight.test(site) ? 1 : 0)
            .toArray(),
        new double[model.sites.length + 1],
        tightSites);
    for (int row = 0; row < cells.length; row++) {
      Arrays.fill(
          contested, points.from[cells[row]], points.to[cells[row]], Math.min(1, tightSites[row]));
      Arrays.fill(
          rates,
          points.from[cells[row]],
          points.to[cells[row]],
          Math.min(1, relaxation.meanPrices[row] / model.demands[row]));
    }
    Arrays.fill(parts, 0);
    Arrays.fill(tight, 0);
    for (int site = 0; site < model.sites.length; site++) {
      parts[model.sites[site]] = relaxation.meanParts[site];
      if (isTight.test(site)) {
        Arrays.fill(
            tight,
            site == 0 ? 0 : model.sites[site - 1] + 1,
            site + 1 < model.sites.length ? model.sites[site + 1] : tight.length,
            1);
      }
    }
  }

  /** A point that has no rate of its own takes that of the one before it, which is mostly near. */
  void take(Memory<P> memory) {
    if (memory.rates().isEmpty()) {
      return;
    }
    areKnown = true;
    Arrays.fill(rates, -1);
    for (Memory.Share<P> rate : memory.rates()) {
      rates[points.positionOf(Relocation.point(problem.points, rate.site()))] = rate.value();
    }
    double last = Arrays.stream(rates).filter(rate -> rate >= 0).findFirst().orElseThrow();
    for (int position = 0; position < rates.length; position++) {
      last = rates[position] < 0 ? last : rates[position];
      rates[position] = last;
    }
    Arrays.fill(contested, 1);
    for (Memory.Share<P> part : memory.shares()) {
      int site = sites.positionOf(Relocation.site(problem, part.site()));
      parts[site] += part.value();
      tight[site] = 1;
    }
  }

  /** Returns the positions of the sites with a part worth keeping. */
  IntStream usedSites() {
    return IntStream.range(0, parts.length).filter(site -> parts[site] >= LEAST_PART);
  }

  Memory<P> toMemory(Schedule schedule) {
    Net<P> net = problem.points;
    int most = Math.min(MOST_PLACES, MOST_COORDINATES / Math.max(1, net.dimension()));
    int count = Math.min(cells.length, most);
    return new Memory<>(
        schedule,
        List.of(),
        usedSites()
            .boxed()
            .sorted(Comparator.comparingDouble(site -> -parts[site]))
            .limit(most)
            .map(site -> new Memory.Share<>(problem.centerAt(sites.slots[site]), parts[site]))
            .toList(),
        IntStream.range(0, count)
            .map(i -> points.slots[points.pivot[cells[(int) ((long) i * cells.length / count)]]])
            .mapToObj(
                slot ->
                    new Memory.Share<>(
                        new Center<>(net.id(slot), net.point(slot)),
                        rates[points.positionOf(slot)]))
            .toList());
  }
}
