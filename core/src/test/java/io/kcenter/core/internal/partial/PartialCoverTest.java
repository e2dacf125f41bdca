package io.kcenter.core.internal.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Greedy;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.OutOfReachException;
import io.kcenter.core.Outliers;
import io.kcenter.core.PartialOracle;
import io.kcenter.core.Refined;
import io.kcenter.core.Shape;
import io.kcenter.core.Siting;
import io.kcenter.core.Sizes;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.siting.Sites;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.MostDemand;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.core.internal.solve.StandingAnswer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Shares and reaches, against exhaustive search where the set is tiny, and by their weights where
 * it is not.
 */
@Tag("slow")
class PartialCoverTest {
  private static final double[] SHARES = {0.1, 0.5, 0.75, 0.9, 1};

  /** Live points with demands, in a net and beside it. */
  private static final class People {
    final Metric<double[]> metric;
    final Net<double[]> net;
    final Map<String, double[]> live = new LinkedHashMap<>();
    final Map<String, Double> demands = new HashMap<>();

    People(Metric<double[]> metric) {
      this.metric = metric;
      net = new Net<>(metric);
    }

    void put(String id, double[] point, double demand) {
      net.put(id, point, demand);
      live.put(id, point);
      demands.put(id, demand);
    }

    void remove(String id) {
      net.remove(id);
      live.remove(id);
    }

    PartialOracle oracle(Problem<double[]> problem) {
      return new PartialOracle(live, demands, metric, problem);
    }
  }

  private static Search search(double gap, double effort) {
    return Search.by(Method.REFINED, 0.1).withGap(gap).withEffort(effort);
  }

  private static Problem<double[]> problem(int kind, int k, double radius, double share) {
    return kind == 0
        ? Problem.of(new MostDemand(k, radius))
        : Problem.<double[]>of(
                kind == 1 ? new LeastRadius(k) : new FewestCenters(radius, FewestCenters.UNLIMITED))
            .with(Coverage.of(share));
  }

  private static double demand(Random random, int style) {
    return switch (style % 4) {
      case 0 -> random.nextInt(4);
      case 1 -> random.nextDouble();
      case 2 -> random.nextInt(3) == 0 ? 1e12 : random.nextInt(3) / 10.0;
      default -> random.nextInt(3) * StrictMath.pow(10, random.nextInt(-300, 290));
    };
  }

  /** The radii asked for are distances between the points, so some lie exactly on the edge. */
  @ParameterizedTest
  @EnumSource(Shape.class)
  void theBoundsHoldAgainstExhaustiveSearchAsThePointsChange(Shape shape) {
    Random random = new Random(shape.name().hashCode());
    for (int round = 0; round < 48; round++) {
      List<double[]> places = Stream.generate(() -> shape.next(random)).limit(10).toList();
      Supplier<double[]> place = () -> places.get(random.nextInt(places.size()));
      List<Center<double[]>> fixed =
          Stream.generate(place).limit(random.nextInt(3)).map(Center::at).toList();
      Problem<double[]> plain =
          problem(
              round % 3,
              random.nextInt(fixed.isEmpty() ? 1 : 0, 4),
              shape.metric.distance(place.get(), place.get()),
              SHARES[random.nextInt(SHARES.length)]);
      Problem<double[]> problem =
          new Problem<>(
              plain.goal(),
              random.nextBoolean()
                  ? Sites.livePoints()
                  : Sites.at(Stream.generate(place).limit(5).map(Center::at).toList()),
              fixed,
              plain.coverage());
      Search search = search(random.nextInt(3) * 0.02, random.nextInt(3));
      People people = new People(shape.metric);
      StandingAnswer<double[]> standing = StandingAnswer.none(shape.metric, problem, search);
      for (int step = 0; step < 16; step++) {
        String id = "p" + random.nextInt(9);
        if (random.nextInt(4) == 0) {
          people.remove(id);
        } else {
          people.put(id, place.get(), demand(random, round));
        }
        if (step % 3 == 0) {
          standing = standing.renewed(people.net, Previous.Since.MANY_UPDATES);
          if (standing.refusal() != null) {
            people.oracle(problem).checkOutOfReach();
          } else {
            people.oracle(problem).check(standing.answer().clustering(), search);
          }
        }
      }
    }
  }

  private static People towns(int count, Random random) {
    People people = new People(Metrics.euclidean());
    IntStream.range(0, count)
        .forEach(i -> people.put("p" + i, inTown(random), 1 + random.nextInt(100)));
    return people;
  }

  private static double[] inTown(Random random) {
    int town = random.nextInt(12);
    return new double[] {
      town * 37 % 100 + (2 + town) * random.nextGaussian(),
      town * 61 % 100 + (2 + town) * random.nextGaussian()
    };
  }

  private static Outcome.Solved<double[]> solve(
      People people, Problem<double[]> problem, Search search, Outcome.Solved<double[]> before) {
    return (Outcome.Solved<double[]>)
        Solver.solve(
            people.net,
            problem,
            search,
            before == null ? null : new Previous<>(before, Previous.Since.MANY_UPDATES),
            SearchProgress.NONE);
  }

  /**
   * This many points get a coarse model, so the weights are checked against sites that it never
   * had.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aLargeSetIsProvenWithoutItsMatrix(int kind) {
    People people = towns(14_000, new Random(kind));
    Problem<double[]> problem = problem(kind, 6, 22, 0.9);
    Search search = search(kind == 2 ? 0.2 : 0.05, 4);
    long before = people.net.space().evaluations();
    Clustering<double[]> answer = solve(people, problem, search, null).clustering();

    assertThat(people.net.space().evaluations() - before).isLessThan(14_000L * 14_000 / 4);
    assertThat(answer.proven()).isTrue();
    people.oracle(problem).checkClaims(answer, search);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aCarriedAnswerStaysProvenAndKeepsItsHubs(int kind) {
    Random random = new Random(kind);
    People people = towns(1000, random);
    Problem<double[]> problem = problem(kind, 8, 15, 0.9);
    Search search = search(kind == 2 ? 0.15 : 0.03, 10);
    Outcome.Solved<double[]> answer = solve(people, problem, search, null);
    int moved = 0;
    for (int snapshot = 0; snapshot < 20; snapshot++) {
      for (int update = 0; update < 10; update++) {
        people.put("p" + random.nextInt(1000), inTown(random), 1 + random.nextInt(100));
      }
      List<Center<double[]>> hubs = answer.clustering().centers();
      answer = solve(people, problem, search, answer);
      moved +=
          (int) answer.clustering().centers().stream().filter(hub -> !hubs.contains(hub)).count();
      assertThat(answer.clustering().proven()).isTrue();
    }
    people.oracle(problem).checkClaims(answer.clustering(), search);
    assertThat(moved).isLessThan(20 * 2);
  }

  @Test
  void aCarriedAnswerFollowsPeopleWhoAllMoveAway() {
    Random random = new Random(5);
    People people = towns(600, random);
    Problem<double[]> problem = problem(0, 5, 12, 1);
    Outcome.Solved<double[]> before = solve(people, problem, search(0.02, 10), null);
    for (int i = 0; i < 600; i++) {
      people.put("p" + i, Arrays.stream(inTown(random)).map(x -> 500 - x).toArray(), 1);
    }
    Clustering<double[]> after = solve(people, problem, search(0.02, 10), before).clustering();

    assertThat(after.proven()).isTrue();
    people.oracle(problem).checkClaims(after, search(0.02, 10));
  }

  @Test
  void aShareIsTheDecimalThatWasWritten() {
    NavigatingNet<double[]> net = NavigatingNet.over(Metrics.euclidean());
    IntStream.range(0, 100).forEach(i -> net.put("p" + i, new double[] {i}));
    for (int percent : new int[] {7, 29, 57, 90}) {
      Clustering<double[]> answer =
          Refined.solve(net, Siting.<double[]>within(0).cover(percent / 100.0), 0.1, 1);
      assertThat(answer.centers()).hasSize(percent);
      assertThat(answer.partialCover().leastCenters()).isEqualTo(percent);
    }
  }

  @Test
  void theLibraryTakesAnyMetricAndSaysWhatCannotBeReached() {
    NavigatingNet<Integer> floors = NavigatingNet.over((a, b) -> Math.abs(a - b));
    floors.put("lobby", 0, 10);
    floors.put("offices", 5, 70);
    floors.put("roof", 40, 20);

    assertThat(Refined.solve(floors, Siting.reach(1, 5), 0.1, 1).partialCover().covered())
        .isEqualTo(80);
    assertThat(
            Refined.solve(
                    floors, Siting.<Integer>reach(0, 5).withFixed(List.of(Center.at(38))), 0.1, 1)
                .partialCover()
                .mostCovered())
        .isEqualTo(20);
    assertThat(Sizes.demands(floors, List.of(1, 30), 9)).containsExactly(80, 0);
    assertThatThrownBy(
            () ->
                Refined.solve(
                    floors,
                    Siting.<Integer>within(3).cover(0.5).withCandidates(List.of(Center.at(1))),
                    0.1,
                    1))
        .isInstanceOf(OutOfReachException.class)
        .hasMessageContaining("only 10.00%");
    assertThatThrownBy(
            () -> Refined.solve(floors, Siting.<Integer>within(3, 1).cover(0.95), 0.1, 1))
        .hasMessageContaining("more than 1");
    assertThatThrownBy(() -> Greedy.solve(floors, Siting.reach(1, 5), 0.1))
        .hasMessageContaining("reach cannot be combined with algorithm greedy");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY, Double.MAX_VALUE})
  void aBadDemandChangesNothing(double demand) {
    Net<double[]> net = new Net<>(Metrics.euclidean());
    assertThatThrownBy(() -> net.put("a", new double[] {1}, demand))
        .isInstanceOf(InvalidPointException.class);
    assertThat(net.size()).isZero();
  }

  @Test
  void refinedOutliersBeatGreedysAndKeepItsPromise() {
    People people = towns(2000, new Random(6));
    Clustering<double[]> greedy = Outliers.solve(people.net, 6, 40, 0.1);
    Clustering<double[]> refined =
        Refined.solve(people.net, Siting.<double[]>centers(6).withOutliers(40), 0.1, 3);

    assertThat(refined.radius())
        .isLessThan(0.95 * greedy.radius())
        .isLessThan(1.05 * refined.partialCover().siteBound());
    assertThat(refined.proven()).isTrue();
    people
        .oracle(Problem.<double[]>of(new LeastRadius(6)).with(Coverage.allBut(40)))
        .checkClaims(refined, Search.by(Method.REFINED, 0.1));
  }

  @Test
  void decimalDemandsThatMeetAShareExactlyAreEnough() {
    People people = new People(Metrics.euclidean());
    people.put("a", new double[] {0}, 0.7);
    people.put("b", new double[] {10}, 0.1);
    people.put("c", new double[] {30}, 0.2);
    assertThat(solve(people, problem(1, 1, 0, 0.7), search(0.02, 1), null).clustering().radius())
        .isZero();
  }

  /** No effort pays for a model of these, and each ball holds only its own point. */
  @Test
  void wideVectorsGetAllTheirCentersAtTheCostOfAFewGreedyRuns() {
    People people = new People(Metrics.euclidean());
    Random random = new Random(7);
    IntStream.range(0, 1500).forEach(i -> people.put("p" + i, random.doubles(200).toArray(), 1));
    long before = people.net.space().evaluations();

    assertThat(
            solve(people, problem(0, 900, 1, 1), search(0.02, 0), null)
                .clustering()
                .partialCover()
                .covered())
        .isEqualTo(900);
    assertThat(solve(people, problem(2, 0, 1, 0.6), search(0.02, 0), null).clustering().centers())
        .hasSize(900);
    assertThat(people.net.space().evaluations() - before).isLessThan(15 * 900 * 1500);
  }
}
