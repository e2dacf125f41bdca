package io.kcenter.core.internal.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kcenter.core.Clustering;
import io.kcenter.core.Euclidean;
import io.kcenter.core.Furthest;
import io.kcenter.core.Greedy;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Outliers;
import io.kcenter.core.Refined;
import io.kcenter.core.Shape;
import io.kcenter.core.Stable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class NetTest {
  private final Net<double[]> net = new Net<>(Metrics.euclidean());

  @Test
  void idsAtOnePlaceCostConstantWork() {
    net.put("elsewhere", new double[] {5, 5});
    int ids = 200_000;
    for (int i = 0; i < ids; i++) {
      net.put("p" + i, new double[] {1, 2});
    }
    assertThat(Greedy.solve(net, 5, 0.1).centers()).hasSize(2);
    for (int i = 0; i < ids; i++) {
      net.remove("p" + i);
    }
    assertThat(net.space().evaluations()).isLessThan(10L * ids);
    assertThat(net.heapBytes()).isLessThan(10_000);
  }

  @Test
  void twoThousandScalesNeedNoRecursion() {
    for (int exponent = 990; exponent > -1070; exponent--) {
      net.put("p" + exponent, new double[] {Math.scalb(1.0, exponent)});
    }
    Invariants.check(net);
    Clustering<double[]> answer = Greedy.solve(net, 2000, 0);
    assertThat(answer.centers()).hasSize(2000);
    assertThat(answer.radius()).isPositive().isEqualTo(2 * answer.lowerBound());
  }

  @Test
  void inHighDimensionAnInsertIsAnAppend() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      net.put("p" + i, random.doubles(100).toArray());
    }
    assertThat(net.space().evaluations()).isLessThan(100L * net.size());
    long before = net.space().evaluations();
    net.remove("p0");
    assertThat(net.space().evaluations() - before).isLessThan(10);
  }

  @Test
  void oneFarPointDoesNotSlowQueries() {
    Random random = new Random(1);
    long[] work = new long[2];
    for (int far = 0; far < 2; far++) {
      Net<double[]> city = new Net<>(Metrics.haversine());
      city.put("lost", far == 1 ? new double[] {0, 0} : new double[] {13.4, 52.5});
      for (int i = 0; i < 60_000; i++) {
        city.put(
            "p" + i % 20_000,
            new double[] {random.nextDouble(13.2, 13.6), random.nextDouble(52.4, 52.6)});
      }
      long before = city.space().evaluations();
      IntStream.range(15, 25).forEach(k -> Greedy.solve(city, k, 0.1));
      work[far] = city.space().evaluations() - before;
    }
    assertThat(work[1]).isLessThan(work[0] * 3 / 2);
  }

  @Test
  void smallMovesNeedNoSearch() {
    Random random = new Random(2);
    double[][] points = new double[20_000][];
    for (int i = 0; i < points.length; i++) {
      points[i] = random.doubles(2).toArray();
      net.put("p" + i, points[i]);
    }
    long inserts = net.space().evaluations();
    for (int i = 0; i < points.length; i++) {
      net.put("p" + i, new double[] {points[i][0] + 1e-5, points[i][1]});
    }
    assertThat(net.space().evaluations() - inserts).isLessThan(inserts / 3);
  }

  @Test
  void aSlidingWindowStaysWithinItsWorkBudget() {
    Random random = new Random(3);
    for (int i = 0; i < 60_000; i++) {
      double cluster = random.nextInt(50);
      net.put(
          "p" + i,
          new double[] {
            Math.sin(cluster) + 0.02 * random.nextGaussian(),
            Math.cos(7 * cluster) + 0.02 * random.nextGaussian()
          });
      net.remove("p" + (i - 20_000));
    }
    long updates = net.space().evaluations();
    assertThat(updates / 100_000).isLessThanOrEqualTo(40);
    assertThat(Greedy.solve(net, 20, 0.1).centers()).hasSize(20);
    assertThat(net.space().evaluations() - updates).isLessThanOrEqualTo(10_000);
  }

  @Test
  void aRefusedPointChangesNothing() {
    net.put("a", new double[] {1, 2});
    for (double[] bad :
        new double[][] {{1}, {}, {1, Double.NaN}, {1, Double.NEGATIVE_INFINITY}, {1, 1e301}}) {
      assertThatThrownBy(() -> net.put("a", bad)).isInstanceOf(InvalidPointException.class);
    }
    assertThat(net.get("a").orElseThrow()).containsExactly(1, 2);
    assertThatThrownBy(() -> NavigatingNet.over(Metrics.haversine()).put("a", new double[] {0, 91}))
        .hasMessageContaining("latitude 91.0");
    assertThatThrownBy(() -> NavigatingNet.over(Metrics.angular()).put("a", new double[2]))
        .hasMessageContaining("zero vector");
    assertThatThrownBy(() -> NavigatingNet.over(Metrics.tanimoto()).put("a", new double[] {1, 2}))
        .hasMessageContaining("coordinate 2 is 2.0");
    assertThatThrownBy(() -> Greedy.solve(net, 0, 0.1)).hasMessageContaining("k must be");
    assertThatThrownBy(() -> Greedy.solve(net, 1, Double.NaN))
        .hasMessageContaining("epsilon must be");
  }

  @Test
  void aBoundThatUnderflowsIsNoProof() {
    net.put("a", new double[] {0});
    net.put("b", new double[] {Double.MIN_VALUE});
    assertThat(Greedy.solve(net, 1, 0.1).proven()).isFalse();
    assertThat(Greedy.solve(net, 2, 0.1).proven()).isTrue();
    net.put("b", new double[] {3 * Double.MIN_VALUE});
    assertThat(Greedy.solve(net, 1, 0.1).lowerBound()).isEqualTo(Double.MIN_VALUE);
  }

  @Test
  void anEmptiedNetTakesAnotherDimension() {
    net.put("a", new double[] {1, 2});
    net.remove("a");
    assertThat(Furthest.from(net, List.of(new double[] {0}), 0)).isEmpty();
    net.put("a", new double[] {1, 2, 3});
    assertThat(net.dimension()).isEqualTo(3);
  }

  @Test
  void metricsGiveKnownDistances() {
    double[] a = {0, 0};
    double[] b = {90, 60};
    assertThat(Metrics.euclidean().distance(a, new double[] {3e200, 4e200}))
        .isCloseTo(5e200, within(1e186));
    assertThat(Metrics.manhattan().distance(a, b)).isEqualTo(150);
    assertThat(Metrics.chebyshev().distance(a, b)).isEqualTo(90);
    assertThat(Metrics.haversine().distance(a, b))
        .isCloseTo(6_371_008.8 * Math.PI / 2, within(1e-6));
    assertThat(Metrics.angular().distance(new double[] {2, 0}, new double[] {-1, 1}))
        .isCloseTo(0.75 * Math.PI, within(1e-15));
    assertThat(
            Metrics.tanimoto().distance(new double[] {1, 1, 1, 0, 0}, new double[] {0, 0, 1, 1, 0}))
        .isEqualTo(0.75);
    assertThat(Metrics.tanimoto().distance(a, a)).isZero();
  }

  @Test
  void theCheckerNoticesEachKindOfDamage() {
    Map<String, Consumer<Nodes<double[]>>> damages =
        Map.of(
            "radius",
            nodes -> nodes.setRadius(Nodes.ROOT, 0),
            "separation",
            nodes -> nodes.places.copy(nodes.last(Nodes.ROOT), nodes.places, Nodes.ROOT),
            "nesting",
            nodes -> nodes.remove(nodes.last(Nodes.ROOT)),
            "covering",
            nodes -> nodes.places.set(nodes.last(Nodes.ROOT), new double[] {1e6}));
    damages.forEach(
        (invariant, damage) -> {
          Net<double[]> damaged = new Net<>(Metrics.euclidean());
          IntStream.range(0, 60).forEach(i -> damaged.put("p" + i, new double[] {i}));
          Invariants.check(damaged);
          Invariants.checkCovering(damaged);
          damage.accept(damaged.nodes());
          if (!invariant.equals("radius")) {
            Arrays.stream(damaged.nodes().inOrder())
                .forEach(node -> damaged.nodes().setRadius(node, 1e7));
          }
          assertThatThrownBy(
                  () -> {
                    Invariants.check(damaged);
                    Invariants.checkCovering(damaged);
                  })
              .hasMessageStartingWith(invariant);
        });
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void aLoadedNetContinuesExactlyLikeTheOriginal(Shape shape) throws IOException {
    Random random = new Random(4);
    Net<double[]> original = new Net<>(shape.metric);
    Net<double[]> copy = new Net<>(shape.metric);
    for (int step = 0; step < 6000; step++) {
      String id = "p" + random.nextInt(1500);
      double[] point = shape.next(random);
      boolean insert = step < 3000 && random.nextInt(5) > 0;
      for (Net<double[]> each : List.of(original, copy)) {
        if (insert) {
          each.put(id, point, step % 3 == 0 ? step : 1, step < 700 ? Net.UNTIMED : step);
        } else {
          each.remove(id);
        }
      }
      if (copy.size() > 0) {
        Prefetch.forUpdates(copy.tree, List.of(id, "p" + step, "none"));
      }
      if (step % 500 == 499) {
        assertThat(new NetImage<>(copy).pages()).isEqualTo(new NetImage<>(original).pages());
        copy = NetLoader.load(shape.metric, new NetImage<>(copy).pages());
        assertThat(Greedy.solve(copy, 7, 0.1)).isEqualTo(Greedy.solve(original, 7, 0.1));
      }
      if (step == 4499) {
        assertThat(slowerAnswers(copy)).isEqualTo(slowerAnswers(original));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aLastingImageIsUntouchedByUpdates(int seed) {
    Random random = new Random(seed);
    NetImage<double[]> image = null;
    List<Page<double[]>> expected = List.of();
    for (int step = 0; step < 9000; step++) {
      String id = "p".repeat(1 + random.nextInt(3) * 4) + random.nextInt(300);
      if (step > 5000 || random.nextInt(4) == 0) {
        net.remove(id);
      } else {
        // Times start and stop while images last.
        net.put(
            id,
            random.doubles(2).toArray(),
            random.nextInt(3),
            (step / 1100 + seed) % 4 == 0 ? Net.UNTIMED : step);
        if (net.ages() != null && random.nextInt(9) == 0) {
          net.ages().backdate(net.slotOf(id), step - random.nextInt(500));
        }
      }
      if (step % 600 == 0) {
        if (image != null) {
          assertThat(image.pages()).isEqualTo(expected);
          image.release();
        }
        expected = new NetImage<>(net).pages();
        image = NetImage.lasting(net);
      }
    }
  }

  /** Slots differ in a loaded net, so any answer that depends on them differs too. */
  private static List<Object> slowerAnswers(Net<double[]> net) {
    return List.of(
        Greedy.solve(net, 200, 0),
        Refined.solve(net, 5, 0.1, 1),
        Outliers.solve(net, 4, 9, 0.1),
        Stable.repair(net, Greedy.solve(net, 3, 5), 8, 0.1),
        net.metric().equals(Metrics.euclidean()) ? Euclidean.solve(net, 3, 0.1, 100_000) : "");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void inLowDimensionEveryOpenScaleIsSeparatedAndCovers(int dimension) {
    Random random = new Random(dimension);
    for (int step = 1; step <= 60_000; step++) {
      // The cloud drifts, so whole branches empty while others fill.
      double drift = step / 20_000.0;
      net.put("p" + step, random.doubles(dimension).map(x -> x * x + drift).toArray());
      net.remove("p" + (step - 15_000));
      if (step % 20_000 == 0) {
        Invariants.check(net);
        Invariants.checkCovering(net);
      }
    }
    assertThat(net.nodes().inOrder()).hasSizeGreaterThan(net.size() / BucketOpener.FULL);
  }
}
