package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.space.Reach;
import java.util.Arrays;

/**
 * A maximal covering problem at one radius, small enough to be searched. A <em>row</em> is a node
 * of the points' tree, with all its demand at one of its points. What is found on it is a guess,
 * which is then counted or checked on the points themselves.
 */
final class Model {
  final Reach reach;

  /** By row: its node. */
  final int[] cells;

  /** By row; always above 0. */
  final double[] demands;

  /** By site: rising positions in the sites' tree. */
  final int[] sites;

  final Runs rowsOfSite;
  final Runs sitesOfRow;

  /** Whether each row is one place, and no site is left out. */
  final boolean isExact;

  Model(Reach reach, int[] cells, double[] demands, int[] sites, Runs rowsOfSite, boolean isExact) {
    this.reach = reach;
    this.cells = cells;
    this.demands = demands;
    this.sites = sites;
    this.rowsOfSite = rowsOfSite;
    this.isExact = isExact;
    sitesOfRow = rowsOfSite.transposed();
  }

  /** Returns the numbers of some positions that are among its sites. */
  int[] numbersOf(int[] positions) {
    return Arrays.stream(positions).map(position -> Arrays.binarySearch(sites, position)).toArray();
  }

  int[] positionsOf(int[] numbers) {
    return Arrays.stream(numbers).map(site -> sites[site]).distinct().toArray();
  }
}
