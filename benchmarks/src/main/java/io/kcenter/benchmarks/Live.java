package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Clustering;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.StandingAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A carried answer against solving afresh, at k = 20 under haversine, with a snapshot per 500
 * updates.
 */
final class Live {
  private static final int K = 20;
  private static final int UPDATES = 500;
  private static final int WINDOW = 60_000;
  private static final int VEHICLES = 10_000;

  /** Every contender warms up on the snapshots before this one. */
  private static final int FIRST_TIMED = 40;

  /** Solving afresh is timed at every so many snapshots. */
  private static final int AFRESH_EVERY = 8;

  private final Net<double[]> net = new Net<>(Metrics.haversine());

  /** This build's library, and then a release's, if one is given. */
  private final List<Subject> afresh = new ArrayList<>(List.of(Subject.current("haversine")));

  private Live() {
    if (ReleasedLoader.isAvailable()) {
      afresh.add(Subject.released("haversine"));
    }
  }

  static void report(DataSets sets, List<String> cases) {
    Measure.row(
        "points",
        "gap",
        "carried ms: mean",
        "median",
        "most",
        "afresh ms",
        "afresh / carried",
        "release / carried",
        "radius / afresh: mean",
        "worst",
        "jumps",
        "proven");
    for (String name : cases.isEmpty() ? List.of("quakes", "fleet", "square") : cases) {
      for (double gap : new double[] {0, 0.05}) {
        Live live = new Live();
        live.run(
            name,
            gap,
            name.equals("quakes")
                ? live.sliding(sets.quakes())
                : live.driving(new Fleet(VEHICLES, name.equals("square"))),
            name.equals("square") ? 120 : 280);
      }
    }
  }

  private void put(int id, double[] point) {
    net.put(Integer.toString(id), point);
    afresh.forEach(subject -> subject.put(Integer.toString(id), point));
  }

  /** Fills the window, and returns what makes the update of each number. */
  private IntConsumer sliding(double[][] points) {
    IntStream.range(0, WINDOW).forEach(row -> put(row, points[row]));
    return update -> {
      put(WINDOW + update, points[WINDOW + update]);
      net.remove(Integer.toString(update));
      afresh.forEach(subject -> subject.remove(Integer.toString(update)));
    };
  }

  private IntConsumer driving(Fleet fleet) {
    IntStream.range(0, VEHICLES).forEach(vehicle -> put(vehicle, fleet.position(vehicle)));
    return update -> {
      int vehicle = fleet.drive();
      put(vehicle, fleet.position(vehicle));
    };
  }

  private void run(String name, double gap, IntConsumer updates, int snapshots) {
    Search search = Search.by(Method.REFINED, 0.1);
    StandingAnswer<double[]> standing =
        StandingAnswer.none(
            net.metric(), Problem.of(new LeastRadius(K)), gap > 0 ? search.withGap(gap) : search);
    double[] millis = new double[snapshots - FIRST_TIMED];
    List<DoubleSummaryStatistics> afreshMillis =
        Stream.generate(DoubleSummaryStatistics::new).limit(afresh.size()).toList();
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    double jumps = 0;
    double proven = 0;
    for (int snapshot = 0; snapshot < snapshots; snapshot++) {
      IntStream.range(snapshot * UPDATES, (snapshot + 1) * UPDATES).forEach(updates);
      NumberedAnswer<double[]> before = standing.answer();
      long start = System.nanoTime();
      standing = standing.renewed(net, Previous.Since.MANY_UPDATES);
      double took = (System.nanoTime() - start) / 1e6;
      Clustering<double[]> answer = requireNonNull(standing.answer()).clustering();
      boolean isTimed = snapshot >= FIRST_TIMED;
      double best = Double.POSITIVE_INFINITY;
      for (int i = 0; i < afresh.size() && snapshot % AFRESH_EVERY == AFRESH_EVERY - 1; i++) {
        start = System.nanoTime();
        best = Math.min(best, afresh.get(i).refine(K, gap));
        if (isTimed) {
          afreshMillis.get(i).accept((System.nanoTime() - start) / 1e6);
        }
      }
      if (isTimed) {
        millis[snapshot - FIRST_TIMED] = took;
        jumps += jumps(requireNonNull(before).clustering(), answer);
        proven += answer.proven() ? 1 : 0;
        DoubleStream.of(best)
            .filter(Double::isFinite)
            .forEach(radius -> ratios.accept(answer.radius() / radius));
      }
    }
    DoubleSummaryStatistics carried = Arrays.stream(millis).summaryStatistics();
    Measure.row(
        name,
        gap > 0 ? gap : "none",
        carried.getAverage(),
        Measure.median(millis),
        carried.getMax(),
        afreshMillis.get(0).getAverage(),
        afreshMillis.get(0).getAverage() / carried.getAverage(),
        afresh.size() > 1 ? afreshMillis.get(1).getAverage() / carried.getAverage() : "",
        ratios.getAverage(),
        ratios.getMax(),
        jumps / millis.length,
        proven / millis.length);
  }

  /** Counts the hubs that are further than a tenth of the radius from every earlier one. */
  private long jumps(Clustering<double[]> before, Clustering<double[]> after) {
    return after.centers().stream()
        .filter(
            hub ->
                before.centers().stream()
                    .allMatch(
                        old ->
                            net.metric().distance(hub.point(), old.point()) > before.radius() / 10))
        .count();
  }
}
