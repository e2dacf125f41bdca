package io.kcenter.core.internal.carry;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.Oracle;
import io.kcenter.core.ProblemOracle;
import io.kcenter.core.Refined;
import io.kcenter.core.Shape;
import io.kcenter.core.Siting;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.siting.Sites;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.Goal;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.core.internal.solve.StandingAnswer;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A refined answer that goes on from snapshot to snapshot. */
@Tag("slow")
class CarryTest {
  private static final Search REFINED = Search.by(Method.REFINED, 0.1);

  /** A window of points, and the answer that stands for it. */
  private static final class Window {
    final Oracle<double[]> points;
    final Net<double[]> net;
    final Problem<double[]> problem;
    final Search search;
    StandingAnswer<double[]> standing;
    long inserted;
    long distances;
    long jumps;

    Window(Metric<double[]> metric, Problem<double[]> problem, Search search) {
      this.problem = problem;
      this.search = search;
      points = new Oracle<>(metric);
      net = Net.of(points.net);
      standing = StandingAnswer.none(metric, problem, search);
    }

    void slide(int size, int updates, Supplier<double[]> draw) {
      for (int i = 0; i < updates; i++, inserted++) {
        points.put("p" + inserted, draw.get());
        points.remove("p" + (inserted - size));
      }
    }

    Clustering<double[]> snapshot() {
      NumberedAnswer<double[]> before = standing.answer();
      long counted = net.space().evaluations();
      standing = standing.renewed(net, Previous.Since.MANY_UPDATES);
      if (before != null) {
        distances += net.space().evaluations() - counted;
        jumps +=
            standing.answer().centers().stream()
                .filter(
                    hub ->
                        points.away(hub.point(), Oracle.places(before.clustering()))
                            > before.clustering().radius() / 10)
                .count();
      }
      return standing.answer().clustering();
    }

    Clustering<double[]> afresh() {
      return afresh(search);
    }

    Clustering<double[]> afresh(Search by) {
      return ((Outcome.Solved<double[]>) Solver.solve(net, problem, by)).clustering();
    }

    void check() {
      new ProblemOracle(points.live, net.metric(), problem, search)
          .checkClaims(standing.answer().clustering());
    }
  }

  private static Window plane(Goal goal, Search search) {
    return new Window(Metrics.euclidean(), Problem.of(goal), search);
  }

  private static double[] around(double x, double y, double deviation, Random random) {
    return new double[] {
      x + deviation * random.nextGaussian(), y + deviation * random.nextGaussian()
    };
  }

  @Test
  @Tag("slow")
  void anAnswerDoesNotDecayOverTenThousandSnapshots() {
    Random random = new Random(1);
    // At a twentieth of the effort, decay has less to stop it.
    Window window = plane(new LeastRadius(6), REFINED.withEffort(0.05));
    DoubleSummaryStatistics late = new DoubleSummaryStatistics();
    for (int snapshot = 1; snapshot <= 10_000; snapshot++) {
      // Three crowds circle at different speeds, so that they meet and part.
      double turn = snapshot / 900.0;
      window.slide(
          400,
          4,
          () -> {
            int crowd = 1 + random.nextInt(3);
            return around(
                crowd * Math.cos(crowd * turn), 3 * Math.sin(crowd * turn), 0.2 * crowd, random);
          });
      double radius = window.snapshot().radius();
      if (snapshot > 5000 && snapshot % 250 == 0) {
        window.check();
        late.accept(radius / window.afresh(REFINED).radius());
      }
    }
    assertThat(late.getAverage()).isLessThan(1.03);
    assertThat(late.getMax()).isLessThan(1.06);
    assertThat(window.jumps).isLessThan(10_000 * 6 / 8);
  }

  @ParameterizedTest
  @CsvSource({"1500,false", "100,false", "100,true"})
  void hubsFollowWhenOneCityEmptiesAndAnotherFills(int updates, boolean steady) {
    Random random = new Random(2);
    Window window = plane(new LeastRadius(8), REFINED.withSteady(steady).withEffort(5));
    window.slide(1500, 1500, () -> around(0, 0, 3, random));
    window.snapshot();
    for (int moved = updates; moved <= 1500; moved += updates) {
      window.slide(1500, updates, () -> around(100, 0, 1, random));
      double radius = window.snapshot().radius();
      window.check();
      if (moved % 500 == 0) {
        assertThat(radius).isLessThan(1.06 * window.afresh().radius());
      }
    }
    assertThat(window.standing.answer().centers()).allMatch(hub -> hub.point()[0] > 50);
  }

  @ParameterizedTest
  @CsvSource({"false,,25", "false,0.05,3", "true,,10", "true,0.2,3"})
  void aSnapshotTakesFarFewerDistancesThanSolvingAfresh(boolean within, Double gap, int times) {
    Random random = new Random(3);
    Window window =
        plane(
            within ? new FewestCenters(1.6, 100) : new LeastRadius(10),
            gap == null ? REFINED : REFINED.withGap(gap));
    int snapshots = 40;
    int proven = 0;
    for (int snapshot = 0; snapshot <= snapshots; snapshot++) {
      window.slide(4000, snapshot == 0 ? 4000 : 30, () -> around(0, 0, 1, random));
      proven += window.snapshot().proven() ? 1 : 0;
    }
    window.check();
    long before = window.net.space().evaluations();
    Clustering<double[]> afresh = window.afresh();
    assertThat(times * window.distances / snapshots)
        .isLessThan(window.net.space().evaluations() - before);
    assertThat(window.standing.answer().centers())
        .hasSizeLessThanOrEqualTo(afresh.centers().size() + 1);
    assertThat(window.jumps).isLessThan(snapshots * afresh.centers().size() / 8);
    assertThat(proven).isGreaterThanOrEqualTo(gap == null ? 0 : snapshots - 1);
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void whatIsCarriedStaysTrueUnderEveryMetric(Shape shape) {
    Random random = new Random(shape.name().hashCode());
    Supplier<List<Center<double[]>>> places =
        () -> Stream.generate(() -> Center.at(shape.next(random))).limit(25).toList();
    for (int kind = 0; kind < 8; kind++) {
      Goal goal =
          kind % 2 == 0
              ? new LeastRadius(1 + random.nextInt(5))
              : new FewestCenters(
                  shape.metric.distance(shape.next(random), shape.next(random)), 100);
      Problem<double[]> problem =
          new Problem<>(
              goal,
              kind / 2 == 1 ? Sites.at(places.get()) : Sites.livePoints(),
              places.get().subList(0, kind / 4 * 2),
              Coverage.ALL);
      Search search = REFINED.withEffort(0.2).withSteady(random.nextBoolean());
      Window window = new Window(shape.metric, problem, kind < 6 ? search.withGap(0.05) : search);
      for (int snapshot = 0; snapshot < 12; snapshot++) {
        window.slide(50, 10, () -> shape.next(random));
        window.standing =
            window.standing.renewed(
                window.net, Previous.Since.MANY_UPDATES, snapshot % 5 == 4 ? 0 : 1);
        ProblemOracle oracle =
            new ProblemOracle(
                window.points.live, shape.metric, problem, window.search, shape.slack());
        if (window.standing.refusal() == null) {
          oracle.checkClaims(window.standing.answer().clustering());
        } else {
          oracle.checkOutOfReach();
        }
      }
    }
  }

  @Test
  void aGapOutOfReachStillLeavesACloseBound() {
    Random random = new Random(1);
    Window window = plane(new LeastRadius(20), REFINED.withGap(0).withEffort(0.3));
    for (int snapshot = 0; snapshot < 20; snapshot++) {
      window.slide(900, snapshot == 0 ? 900 : 200, () -> Shape.UNIFORM.next(random));
      Clustering<double[]> answer = window.snapshot();
      window.check();
      assertThat(answer.radius() / answer.siteProof().siteBound())
          .isLessThan(snapshot < 3 ? 2.1 : 1.15);
    }
  }

  /**
   * The carried radius stays as it was here, so only the bound and the schedule can show that it
   * could be less.
   */
  @ParameterizedTest
  @EnumSource(names = {"MANY_UPDATES", "FEW_UPDATES"})
  void hubsCloseInOnPointsThatDrawTogether(Previous.Since since) {
    Random random = new Random(3);
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (int round = 0; round < 8; round++) {
      Window window = plane(new LeastRadius(6), REFINED.withSteady(true));
      window.slide(300, 300, () -> around(0, 0, 20, random));
      window.snapshot();
      for (int i = 0; i < 300; i++) {
        window.points.put("p" + i, around(0, 0, 8, random));
        boolean isBroken =
            window.standing.isBrokenByDeparture("p" + i)
                || window.standing.isBrokenByArrival(window.points.live.get("p" + i));
        if (since == Previous.Since.FEW_UPDATES ? isBroken : i % 20 == 19) {
          window.standing = window.standing.renewed(window.net, since);
        }
      }
      ratios.accept(window.standing.answer().clustering().radius() / window.afresh().radius());
    }
    assertThat(ratios.getMax()).isLessThan(1.06);
  }

  @Test
  @Timeout(30)
  void theSmallestDistancesEndToo() {
    Window window = plane(new LeastRadius(1), REFINED);
    for (int units : new int[] {0, 1, 3, 6}) {
      window.slide(9, 1, () -> new double[] {units * Double.MIN_VALUE});
      window.snapshot();
    }
    assertThat(window.snapshot().radius()).isEqualTo(3 * Double.MIN_VALUE);
  }

  @Test
  void steadyHubsStayWhileTheGapCanBeProven() {
    Random random = new Random(5);
    Window window = plane(new LeastRadius(5), REFINED.withGap(0.2).withSteady(true));
    window.slide(1000, 1000, () -> Shape.UNIFORM.next(random));
    List<Center<double[]>> hubs = window.snapshot().centers();
    for (int snapshot = 0; snapshot < 30; snapshot++) {
      window.slide(Integer.MAX_VALUE, 1, () -> Shape.UNIFORM.next(random));
      assertThat(window.snapshot())
          .matches(Clustering::proven)
          .extracting(Clustering::centers)
          .isEqualTo(hubs);
    }
    window.points.put("far", new double[] {3, 3});
    assertThat(window.snapshot())
        .matches(Clustering::proven)
        .extracting(Clustering::centers)
        .isNotEqualTo(hubs);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "UNIFORM",
        "GRID",
        "MANHATTAN_GRID",
        "GLOBE",
        "DIRECTIONS",
        "WIDE_SHEET",
        "FINGERPRINTS"
      })
  void noClusterIsMuchWiderThanItsBestCenterWouldMakeIt(Shape shape) {
    Random random = new Random(6);
    Oracle<double[]> points = shape.fill(300, random);
    List<Center<double[]>> fixed = List.of(Center.at(shape.next(random)));
    for (Siting<double[]> siting :
        List.of(
            Siting.<double[]>centers(7),
            Siting.<double[]>centers(4).withFixed(fixed),
            Siting.<double[]>within(Greedy.solve(points.net, 3, 0).radius()))) {
      Clustering<double[]> answer = Refined.prove(points.net, siting, 0.1, 0.3, 1);
      List<double[]> hubs = Oracle.places(answer);
      Map<double[], List<double[]>> clusters =
          points.live.values().stream()
              .collect(
                  Collectors.groupingBy(
                      point ->
                          hubs.stream()
                              .min(
                                  Comparator.comparingDouble(
                                      hub -> shape.metric.distance(point, hub)))
                              .orElseThrow()));
      for (double[] hub : hubs.subList(siting.fixed().size(), hubs.size())) {
        ToDoubleFunction<double[]> width =
            site ->
                clusters.get(hub).stream()
                    .mapToDouble(point -> shape.metric.distance(point, site))
                    .max()
                    .orElseThrow();
        assertThat(width.applyAsDouble(hub))
            .isLessThanOrEqualTo(
                1.05 * clusters.get(hub).stream().mapToDouble(width).min().orElseThrow());
      }
    }
  }
}
