package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Search;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class SitingTest {
  /** Fixed centers, candidates, both or neither. */
  private static Siting<double[]> withPlaces(
      Siting<double[]> siting, Shape shape, int mostCandidates, Random random) {
    int fixed = siting.k() == 0 || random.nextBoolean() ? 1 + random.nextInt(3) : 0;
    Siting<double[]> withFixed = siting.withFixed(places(shape, fixed, random));
    return random.nextBoolean()
        ? withFixed
        : withFixed.withCandidates(places(shape, 1 + random.nextInt(mostCandidates), random));
  }

  /** Their ids are also those of live points, as when both come from files without ids. */
  private static List<Center<double[]>> places(Shape shape, int count, Random random) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Center<>("p" + i, shape.next(random)))
        .toList();
  }

  private static SitingOracle<double[]> oracle(
      Oracle<double[]> points, Shape shape, Siting<double[]> siting) {
    return new SitingOracle<>(points.live, shape.metric, siting, shape.slack());
  }

  @Property(tries = 500, seed = "1")
  void boundsEncloseTheBestRadiusAtAnyEffort(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> points = shape.fill(random.nextInt(13), random);
    Siting<double[]> siting = withPlaces(Siting.centers(random.nextInt(5)), shape, 9, random);
    SitingOracle<double[]> oracle = oracle(points, shape, siting);
    double epsilon = random.nextBoolean() ? 0.1 : 0;
    double gap = random.nextBoolean() ? 0.01 : 0;
    int effort = random.nextInt(3);

    Clustering<double[]> proven = Refined.prove(points.net, siting, epsilon, gap, effort);

    oracle.check(Greedy.solve(points.net, siting, epsilon), epsilon);
    oracle.check(Refined.solve(points.net, siting, epsilon, effort), epsilon);
    oracle.check(proven, epsilon);
    double best = oracle.bestRadius(siting.k());
    assertThat(proven.siteProof().siteBound())
        .isLessThanOrEqualTo(best * Oracle.ROUNDING + shape.slack());
    assertThat(proven.proven())
        .isEqualTo(proven.radius() <= (1 + gap) * proven.siteProof().siteBound());
    if (effort > 0) {
      assertThat(proven.radius()).isLessThanOrEqualTo(1.02 * best + shape.slack());
    }
  }

  @Property(tries = 500, seed = "2")
  void boundsEncloseTheLeastCountOrTheRadiusIsOutOfReach(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> points = shape.fill(random.nextInt(10), random);
    // A distance that may well occur, so that points lie exactly at the radius.
    double radius =
        random.nextInt(3) * shape.metric.distance(shape.next(random), shape.next(random)) / 2;
    Siting<double[]> siting = withPlaces(Siting.within(radius), shape, 9, random);
    SitingOracle<double[]> oracle = oracle(points, shape, siting);

    if (!oracle.canReach(radius)) {
      assertThatThrownBy(() -> Greedy.solve(points.net, siting, 0.1))
          .isInstanceOf(OutOfReachException.class)
          .hasMessageContaining("no candidate is within");
      return;
    }
    int least = oracle.leastCount(radius);
    for (Clustering<double[]> answer :
        List.of(
            Greedy.solve(points.net, siting, 0.1),
            Refined.solve(points.net, siting, 0.1, 1),
            Refined.prove(points.net, siting, 0.1, 0, random.nextInt(3)))) {
      oracle.check(answer, 0.1);
      assertThat(answer.siteProof().leastCenters()).isLessThanOrEqualTo(least);
      assertThat(answer.proven())
          .isEqualTo(oracle.newCenters(answer).size() == answer.siteProof().leastCenters());
    }
  }

  @Property(tries = 10, seed = "3")
  @Tag("slow")
  void largerSetsKeepTheirProofsAndRepeat(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> points = shape.fill(2200, random);
    Siting<double[]> siting =
        withPlaces(Siting.centers(1 + random.nextInt(12)), shape, 300, random);

    Clustering<double[]> answer = Refined.prove(points.net, siting, 0.1, 0.05, 1);

    oracle(points, shape, siting).check(answer, 0.1);
    assertThat(Refined.prove(points.net, siting, 0.1, 0.05, 1)).isEqualTo(answer);
    Siting<double[]> within = Siting.<double[]>within(answer.radius()).withFixed(siting.fixed());
    within = siting.candidates().isEmpty() ? within : within.withCandidates(siting.candidates());
    oracle(points, shape, within).check(Refined.prove(points.net, within, 0.1, 0.2, 1), 0.1);
  }

  @Property(tries = 60, seed = "4")
  void repairsKeepThePromiseThroughAWindow(
      @ForAll Shape shape, @ForAll boolean quick, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> points = new Oracle<>(shape.metric);
    double radius = shape.metric.distance(shape.next(random), shape.next(random));
    Siting<double[]> siting =
        withPlaces(
            random.nextBoolean() ? Siting.within(radius) : Siting.centers(random.nextInt(6)),
            shape,
            80,
            random);
    Clustering<double[]> answer = Greedy.solve(points.net, siting, 0.1);
    for (int step = 0; step < 100; step++) {
      points.put("p" + step, shape.next(random));
      points.remove("p" + (step - 40));
      SitingOracle<double[]> oracle = oracle(points, shape, siting);
      if (step % 5 == 0 && (siting.radius() == null || oracle.canReach(radius))) {
        answer =
            Solving.solve(
                points.net,
                siting.problem(),
                Search.by(Method.GREEDY, 0.1).withSteady(true),
                StableTest.previous(answer, quick));
        oracle.check(answer, 0.1);
        assertThat(Stable.repair(points.net, answer, siting, 0.11).centers())
            .containsAll(answer.centers());
      }
    }
  }

  @Test
  void weightsProveFarMoreThanSpreadWitnesses() {
    Oracle<double[]> points = Shape.UNIFORM.fill(600, new Random(5));
    Siting<double[]> siting = Siting.centers(12);

    Clustering<double[]> answer =
        Refined.prove(points.net, siting, 0.1, 0.03, Refined.DEFAULT_EFFORT);

    oracle(points, Shape.UNIFORM, siting).check(answer, 0.1);
    assertThat(answer.radius() / answer.siteProof().siteBound()).isLessThan(1.05);
    assertThat(answer.radius() / Refined.solve(points.net, 12, 0.1).lowerBound())
        .isGreaterThan(1.1);
  }

  @Test
  void refinedReachesTheProvenBestOnGraphsWithManyTies() {
    Random random = new Random(6);
    int size = 400;
    int[][] paths = new int[size][size];
    Arrays.stream(paths).forEach(row -> Arrays.fill(row, 1000));
    for (int edge = 0; edge < size * size / 30; edge++) {
      int from = edge % size;
      int to = random.nextInt(size);
      paths[from][from] = 0;
      paths[from][to] = from == to ? 0 : 1 + random.nextInt(100);
      paths[to][from] = paths[from][to];
    }
    for (int via = 0; via < size; via++) {
      for (int[] row : paths) {
        for (int to = 0; to < size; to++) {
          row[to] = Math.min(row[to], row[via] + paths[via][to]);
        }
      }
    }
    Metric<Integer> metric = (a, b) -> paths[a][b];
    Oracle<Integer> graph = new Oracle<>(metric);
    IntStream.range(0, size).forEach(vertex -> graph.put("v" + vertex, vertex));

    for (int k : new int[] {40, 80}) {
      Clustering<Integer> proven =
          Refined.prove(graph.net, Siting.centers(k), 0.1, 0, Refined.DEFAULT_EFFORT);

      new SitingOracle<>(graph.live, metric, Siting.centers(k), 0).check(proven, 0.1);
      assertThat(Refined.solve(graph.net, k, 0.1).radius())
          .isEqualTo(proven.siteProof().siteBound());
    }
  }

  @Test
  void thinningTakesAboutTheDistancesOfGreedyForAsManyCenters() {
    Net<double[]> net = Net.of(Shape.UNIFORM.fill(30_000, new Random(7)).net);
    long before = net.space().evaluations();
    int count = Greedy.solve(net, Siting.within(0.015), 0.1).centers().size();
    long thinning = net.space().evaluations() - before;

    Greedy.solve(net, count, 0.1);

    assertThat(count).isBetween(2000, 4000);
    assertThat(thinning).isLessThan(3 * (net.space().evaluations() - before - thinning) / 2);
  }

  @Test
  void tooManyCentersAreRefusedWithWhatIsProven() {
    NavigatingNet<double[]> line = NavigatingNet.over(Metrics.euclidean());
    IntStream.range(0, 30).forEach(i -> line.put("p" + i, new double[] {i}));

    assertThatThrownBy(() -> Greedy.solve(line, Siting.within(1, 3), 0.1))
        .hasMessage("every cover within 1.0 takes more than 3 centers");
    assertThatThrownBy(() -> Greedy.solve(line, Siting.within(1, 10), 0.1))
        .hasMessageStartingWith(
            "no cover within 1.0 was found with at most 10 centers; it takes at least");
    assertThat(Refined.solve(line, Siting.within(1, 10), 0.1, 1).centers()).hasSize(10);
  }

  @Test
  void whatCannotBeAskedIsRefused() {
    NavigatingNet<double[]> net = Shape.UNIFORM.fill(5, new Random(8)).net;
    Siting<double[]> one = Siting.centers(1);

    assertThatThrownBy(() -> Greedy.solve(net, Siting.centers(0), 0.1))
        .hasMessageContaining("k must be at least 1");
    assertThatThrownBy(() -> one.withCandidates(List.of()))
        .hasMessageContaining("at least one place");
    assertThatThrownBy(() -> Siting.within(Double.NaN))
        .hasMessageContaining("within must be finite");
    assertThatThrownBy(() -> Refined.prove(net, one, 0.1, -1, 1))
        .hasMessageContaining("gap must be finite");
    assertThatThrownBy(
            () -> Greedy.solve(net, one.withFixed(List.of(Center.at(new double[3]))), 0.1))
        .isInstanceOf(InvalidPointException.class);
  }
}
