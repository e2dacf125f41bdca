package io.kcenter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.Oracle;
import io.kcenter.core.Shape;
import io.kcenter.core.internal.net.Invariants;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NetPropertiesTest {
  private static final double[] EPSILONS = {0, 0.01, 0.1, 1, 50};

  @Property(tries = 240, seed = "1")
  void randomUpdatesKeepInvariantsAndAnswers(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = new Oracle<>(shape.metric);
    for (int step = 1; step <= 600; step++) {
      String id = "p" + random.nextInt(200);
      // The last third mostly deletes, which packs the slots.
      if (random.nextInt(10) < (step > 400 ? 0 : 7)) {
        oracle.put(id, shape.next(random));
      } else {
        oracle.remove(id);
        oracle.remove("p" + random.nextInt(step > 400 ? 200 : 5000));
      }
      if (step % 100 == 0) {
        check(oracle, random, () -> shape.next(random));
      }
    }
  }

  @Property(tries = 120, seed = "2")
  void slidingWindowsKeepInvariantsAndAnswers(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = new Oracle<>(shape.metric);
    int window = 1 + random.nextInt(150);
    for (int step = 1; step <= 600; step++) {
      oracle.put("p" + step, shape.next(random));
      oracle.remove("p" + (step - window));
      if (step % 150 == 0) {
        check(oracle, random, () -> shape.next(random));
      }
    }
  }

  @Property(tries = 40, seed = "3")
  void smallMovesKeepInvariantsAndAnswers(@ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = Shape.UNIFORM.fill(120, random);
    List<String> ids = new ArrayList<>(oracle.live.keySet());
    double stride = Math.pow(10, -1 - random.nextInt(4));
    for (int step = 1; step <= 3000; step++) {
      String id = ids.get(random.nextInt(ids.size()));
      double[] at = oracle.live.get(id);
      oracle.put(
          id,
          new double[] {
            at[0] + stride * random.nextDouble(), at[1] + stride * random.nextGaussian()
          });
      if (step % 500 == 0) {
        check(oracle, random, () -> Shape.UNIFORM.next(random));
      }
    }
  }

  @Property(tries = 60, seed = "7")
  void netsOfManyScalesKeepInvariantsAndAnswers(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = shape.fill(2000, random);
    check(oracle, random, () -> shape.next(random));
    oracle.checkCertificate(Greedy.solve(oracle.net, 150, 0.1), 150, 0.1);
    for (int i = 0; i < 2700; i++) {
      oracle.remove("p" + i);
    }
    check(oracle, random, () -> shape.next(random));
  }

  @Property(tries = 60, seed = "8")
  void aSummaryIsWithinItsSpreadOfEveryPoint(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = shape.fill(500, random);
    Net<double[]> net = Net.of(oracle.net);
    double spread = Greedy.solve(net, 3, 0.1).radius() * random.nextDouble();
    Summary summary = Summary.within(net, spread, 500);
    assertThat(summary.spread()).isLessThanOrEqualTo(spread);
    assertThat(oracle.radius(Arrays.stream(summary.slots()).mapToObj(net::point).toList(), 0))
        .isLessThanOrEqualTo(summary.spread() * Oracle.ROUNDING);
  }

  @Property(tries = 200, seed = "9")
  void theNearestPairsAreMadeFirst(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextBoolean() ? 2 : 20;
    Supplier<List<double[]>> lists =
        () ->
            Stream.generate(() -> random.doubles(dimension).toArray())
                .limit(random.nextInt(1, 12))
                .toList();
    List<double[]> first = lists.get();
    List<double[]> second = lists.get();
    int[] expected = new int[first.size()];
    Arrays.fill(expected, -1);
    IntStream.range(0, first.size() * second.size())
        .mapToObj(n -> new int[] {n / second.size(), n % second.size()})
        .sorted(
            Comparator.comparingDouble(
                pair -> Metrics.euclidean().distance(first.get(pair[0]), second.get(pair[1]))))
        .forEachOrdered(
            pair -> {
              if (expected[pair[0]] < 0 && Arrays.stream(expected).noneMatch(j -> j == pair[1])) {
                expected[pair[0]] = pair[1];
              }
            });
    assertThat(NearestPairs.of(Space.of(Metrics.euclidean(), dimension), first, second))
        .isEqualTo(expected);
  }

  @Property(tries = 6, seed = "4")
  void undividedBucketsKeepInvariantsAndAnswers(@ForAll long seed) {
    Random random = new Random(seed);
    check(Shape.HIGH_DIMENSION.fill(900, random), random, () -> Shape.HIGH_DIMENSION.next(random));
  }

  @Property(tries = 400, seed = "5")
  void boundsEncloseTheExactOptimum(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = shape.fill(1 + random.nextInt(10), random);
    int k = 1 + random.nextInt(4);
    Clustering<double[]> answer = Greedy.solve(oracle.net, k, 0.1);
    double optimum = oracle.optimum(k, 0);
    assertThat(answer.lowerBound()).isLessThanOrEqualTo(optimum * Oracle.ROUNDING + shape.slack());
    assertThat(answer.radius() * Oracle.ROUNDING).isGreaterThanOrEqualTo(optimum);
  }

  @Property(tries = 30, seed = "6")
  void worksUnderEditDistance(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<String> words = () -> Integer.toString(random.nextInt(1 << random.nextInt(1, 16)), 3);
    Oracle<String> oracle = new Oracle<>(NetPropertiesTest::editDistance);
    for (int step = 0; step < 200; step++) {
      oracle.put("w" + random.nextInt(100), words.get());
      oracle.remove("w" + random.nextInt(200));
    }
    check(oracle, random, words);
  }

  private static double editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        cost[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                    1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
      }
    }
    return cost[a.length()][b.length()];
  }

  private static <P> void check(Oracle<P> oracle, Random random, Supplier<P> points) {
    Net<P> net = Net.of(oracle.net);
    Invariants.check(net);
    oracle.live.forEach((id, point) -> assertThat(net.get(id).orElseThrow()).isEqualTo(point));
    int k = 1 + random.nextInt(random.nextBoolean() ? 5 : 60);
    double epsilon = EPSILONS[random.nextInt(EPSILONS.length)];
    oracle.checkCertificate(Greedy.solve(net, k, epsilon), k, epsilon);
    if (net.size() == 0) {
      return;
    }
    // Sets as small as these are otherwise seldom swept.
    Cover swept = Gonzalez.bySweeps(net, List.of(), k, epsilon, false);
    assertThat(oracle.radius(Arrays.stream(swept.centers()).mapToObj(net::point).toList(), 0))
        .isLessThanOrEqualTo(swept.radius() * Oracle.ROUNDING);
    List<P> places = Stream.generate(points).limit(1 + random.nextInt(4)).toList();
    Furthest<P> furthest = Furthest.from(net, places, epsilon).orElseThrow();
    assertThat(furthest.distance()).isEqualTo(oracle.away(oracle.live.get(furthest.id()), places));
    assertThat(furthest.radius() * Oracle.ROUNDING)
        .isGreaterThanOrEqualTo(oracle.radius(places, 0));
    assertThat(furthest.radius()).isLessThanOrEqualTo((1 + epsilon) * furthest.distance());
  }
}
