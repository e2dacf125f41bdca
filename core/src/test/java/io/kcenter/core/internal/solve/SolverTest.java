package io.kcenter.core.internal.solve;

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
import io.kcenter.core.SitingOracle;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.siting.Sites;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every combination that the table allows, on whole coordinates, where ties are common. */
class SolverTest {
  private static final double[] EPSILONS = {0, 0.1, 0.5, 1, 3};

  /** One choice of each feature of a question. */
  record Combination(
      boolean within,
      boolean fixed,
      boolean candidates,
      boolean outliers,
      boolean gap,
      boolean steady,
      boolean manhattan,
      Method method) {
    Metric<double[]> metric() {
      return manhattan ? Metrics.manhattan() : Metrics.euclidean();
    }

    Problem<double[]> problem(Random random) {
      return new Problem<>(
          within
              ? new FewestCenters(random.nextInt(7), FewestCenters.UNLIMITED)
              : new LeastRadius(random.nextInt(fixed ? 0 : 1, 4)),
          candidates ? Sites.at(places(1 + random.nextInt(7), random)) : Sites.livePoints(),
          places(fixed ? 1 + random.nextInt(2) : 0, random),
          Coverage.allBut(outliers ? 1 + random.nextInt(2) : 0));
    }

    Search search(Random random) {
      Search search =
          Search.by(method, EPSILONS[random.nextInt(EPSILONS.length)])
              .withEffort(random.nextInt(2))
              .withBudget(random.nextBoolean() ? 0 : 200_000)
              .withSteady(steady);
      return gap ? search.withGap(random.nextInt(3) * 0.1) : search;
    }

    boolean isAllowed() {
      try {
        Solver.check(metric(), problem(new Random(0)), search(new Random(0)));
        return true;
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("cannot be combined with");
        return false;
      }
    }
  }

  static Stream<Combination> allowed() {
    return IntStream.range(0, 128)
        .boxed()
        .flatMap(
            bits ->
                Stream.of(Method.values())
                    .map(
                        method ->
                            new Combination(
                                (bits & 1) > 0,
                                (bits & 2) > 0,
                                (bits & 4) > 0,
                                (bits & 8) > 0,
                                (bits & 16) > 0,
                                (bits & 32) > 0,
                                (bits & 64) > 0,
                                method)))
        .filter(Combination::isAllowed);
  }

  private static double[] point(Random random) {
    return random.ints(2, 0, 7).asDoubleStream().toArray();
  }

  /** Their ids are also those of live points. */
  private static List<Center<double[]>> places(int count, Random random) {
    return IntStream.range(0, count).mapToObj(i -> new Center<>("p" + i, point(random))).toList();
  }

  /** After each update, either the standing answer holds as it is, or it says that it is broken. */
  @ParameterizedTest
  @MethodSource("allowed")
  void answersAndWhatStandsOfThemHoldAgainstBruteForce(Combination combination) {
    Random random = new Random(combination.toString().hashCode());
    for (int round = 0; round < 12; round++) {
      Problem<double[]> problem = combination.problem(random);
      Search search = combination.search(random);
      Oracle<double[]> points = new Oracle<>(combination.metric());
      StandingAnswer<double[]> standing =
          StandingAnswer.none(combination.metric(), problem, search);
      for (int step = 0; step < 24; step++) {
        Previous.Since since = update(points, standing, random);
        if (since != null) {
          standing =
              standing.renewed(
                  Net.of(points.net), round % 3 == 0 ? Previous.Since.MANY_UPDATES : since);
        }
        ProblemOracle oracle =
            new ProblemOracle(points.live, combination.metric(), problem, search);
        if (standing.refusal() != null) {
          oracle.checkOutOfReach();
        } else if (standing.answer() != null) {
          oracle.check(standing.answer().clustering());
        }
      }
    }
  }

  /** Inserts, moves or deletes a point, and returns how that broke an answer, or null. */
  private static Previous.Since update(
      Oracle<double[]> points, StandingAnswer<double[]> standing, Random random) {
    String id = "p" + random.nextInt(9);
    boolean departs = points.live.containsKey(id) && standing.isBrokenByDeparture(id);
    if (random.nextInt(4) == 0) {
      points.remove(id);
      return departs ? Previous.Since.COVERED_UPDATES : null;
    }
    points.put(id, point(random));
    return departs || standing.isBrokenByArrival(points.live.get(id))
        ? Previous.Since.FEW_UPDATES
        : null;
  }

  @Test
  void theTableAllowsEachFeatureSomewhere() {
    assertThat(
            allowed()
                .flatMap(
                    c ->
                        Feature.of(c.metric(), c.problem(new Random(0)), c.search(new Random(0)))
                            .stream()))
        .contains(
            Feature.FIXED,
            Feature.CANDIDATES,
            Feature.WITHIN,
            Feature.GAP,
            Feature.OUTLIERS,
            Feature.EUCLIDEAN,
            Feature.STABLE,
            Feature.OTHER_METRIC);
  }

  /** Greedy takes long steps, and has to go back on some, only in sets of this size. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 4})
  void greedyKeepsItsPromiseWhereItsStepsAreLongest(double epsilon) {
    Random random = new Random(4);
    Supplier<double[]> draw = () -> random.ints(3, 0, 90).asDoubleStream().toArray();
    for (int set = 0; set < 1000; set++) {
      Oracle<double[]> points = new Oracle<>(Metrics.chebyshev());
      IntStream.range(0, random.nextInt(20, 200)).forEach(i -> points.put("p" + i, draw.get()));
      List<Center<double[]>> fixed = set % 4 == 0 ? List.of() : List.of(Center.at(draw.get()));
      for (int k = 1; k <= 6; k++) {
        Siting<double[]> siting = Siting.<double[]>centers(k).withFixed(fixed);
        Clustering<double[]> answer = Greedy.solve(points.net, siting, epsilon);
        new SitingOracle<>(points.live, Metrics.chebyshev(), siting, 0).check(answer, epsilon);
        assertThat(answer.proven()).isTrue();
      }
    }
  }

  @Test
  void figuresThatBreakThePromiseAreNotProven() {
    Problem<double[]> problem = Problem.of(new LeastRadius(1));
    assertThat(
            DoubleStream.of(2.5, 2.79)
                .mapToObj(
                    radius -> new Found<double[]>(List.of(), radius, 1, List.of(), List.of(), null))
                .map(
                    found ->
                        Solver.judge(
                                problem, Search.by(Method.GREEDY, 0.5), found, Method.GREEDY, null)
                            .clustering()
                            .proven()))
        .containsExactly(true, false);
  }

  private static Outcome.Solved<double[]> solve(
      Net<double[]> net,
      Problem<double[]> problem,
      Search search,
      Outcome.Solved<double[]> before) {
    Previous<double[]> previous =
        before == null ? null : new Previous<>(before, Previous.Since.MANY_UPDATES);
    return (Outcome.Solved<double[]>)
        Solver.solve(net, problem, search, previous, SearchProgress.NONE);
  }

  @Test
  void anAnswerNamesWhatChoseItsCenters() {
    Net<double[]> net = Net.of(Shape.UNIFORM.fill(200, new Random(1)).net);
    Problem<double[]> problem = Problem.of(new LeastRadius(4));
    Search refined = Search.by(Method.REFINED, 0.1).withEffort(1);
    Outcome.Solved<double[]> first = solve(net, problem, refined, null);
    assertThat(first.chosenBy()).isEqualTo(Method.REFINED);
    assertThat(solve(net, problem, refined.withEffort(0), null).chosenBy())
        .isEqualTo(Method.GREEDY);
    assertThat(solve(net, problem.with(Coverage.allBut(2)), refined, null).chosenBy())
        .isEqualTo(Method.REFINED);
    net.remove(first.clustering().centers().get(0).id());
    assertThat(solve(net, problem, refined.withSteady(true), first).chosenBy())
        .isEqualTo(Method.REFINED);
    net.put("far", new double[] {50, 50});
    assertThat(solve(net, problem, refined.withEffort(0), first).chosenBy())
        .isEqualTo(Method.GREEDY);
  }

  @Test
  void aSteadyAnswerCostsFewDistancesPerUpdate() {
    Random random = new Random(2);
    Net<double[]> net = Net.of(Shape.UNIFORM.fill(0, random).net);
    Search search = Search.by(Method.GREEDY, 0.1).withSteady(true);
    StandingAnswer<double[]> standing =
        StandingAnswer.none(net.metric(), Problem.of(new LeastRadius(20)), search);
    long solving = 0;
    for (int i = 0; i < 20_000; i++) {
      double[] point = Shape.UNIFORM.next(random);
      net.put("p" + i, point);
      boolean departs =
          net.remove("p" + (i - 1000)) && standing.isBrokenByDeparture("p" + (i - 1000));
      if (departs || standing.isBrokenByArrival(point)) {
        long before = net.space().evaluations();
        standing = standing.renewed(net, Previous.Since.FEW_UPDATES);
        solving += net.space().evaluations() - before;
      }
    }

    assertThat(solving / 20_000).isBetween(1L, 1000L);
  }

  @Test
  void aProofTakesALimitedNumberOfDistances() {
    Net<double[]> net = Net.of(Shape.UNIFORM.fill(20_000, new Random(3)).net);
    long before = net.space().evaluations();
    assertThat(Refined.prove(net, Siting.centers(6), 0.1, 0.05, Refined.DEFAULT_EFFORT).proven())
        .isTrue();

    assertThat(net.space().evaluations() - before).isLessThan(10_000_000);
  }

  @Test
  void candidatesAreIndexedOnceForAllAnswers() {
    AtomicLong distances = new AtomicLong();
    Metric<Double> line =
        (a, b) -> {
          distances.incrementAndGet();
          return Math.abs(a - b);
        };
    Net<Double> net = new Net<>(line);
    net.put("a", 3.3);
    Problem<Double> problem =
        Problem.<Double>of(new LeastRadius(1))
            .with(
                Sites.at(new Random(4).doubles(5000, 0, 10).mapToObj(Center::<Double>at).toList()));
    Outcome<Double> first = Solver.solve(net, problem, Search.by(Method.GREEDY, 0.1));
    distances.set(0);
    assertThat(Solver.solve(net, problem, Search.by(Method.GREEDY, 0.1))).isEqualTo(first);
    assertThat(distances.get()).isBetween(1L, 2000L);
  }
}
