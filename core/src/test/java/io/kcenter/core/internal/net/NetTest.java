package io.kcenter.core.internal.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.Greedy;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Shape;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
  void highDimensionCostsBoundedWorkPerInsert() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      long before = i == 0 ? 0 : net.space().evaluations();
      net.put("p" + i, random.doubles(100).toArray());
      assertThat(net.space().evaluations() - before).isLessThan(CoverSearch.DISTANCE_CAP + 10);
    }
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
    assertThat(net.space().evaluations() - inserts).isLessThan(inserts / 4);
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
    assertThat(updates / 100_000).isLessThanOrEqualTo(150);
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
    assertThatThrownBy(() -> Greedy.solve(net, 0, 0.1)).hasMessageContaining("k must be");
    assertThatThrownBy(() -> Greedy.solve(net, 1, Double.NaN))
        .hasMessageContaining("epsilon must be");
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
  }

  @Test
  void theCheckerNoticesEachKindOfDamage() {
    Map<String, BiConsumer<Net<double[]>, Integer>> damages =
        Map.of(
            "radius", (n, child) -> n.nodes().setRadius(n.root(), 0),
            "covering", (n, child) -> n.nodes().setScale(child, -9, 0),
            "separation", (n, child) -> n.nodes().setScale(child, 9, 0),
            "nesting", (n, child) -> n.nodes().unlink(child));
    damages.forEach(
        (invariant, damage) -> {
          Net<double[]> damaged = new Net<>(Metrics.euclidean());
          damaged.put("a", new double[] {0});
          damaged.put("b", new double[] {3});
          damage.accept(damaged, damaged.slotOf("b"));
          assertThatThrownBy(() -> Invariants.check(damaged)).hasMessageStartingWith(invariant);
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
          each.put(id, point, step);
        } else {
          each.remove(id);
        }
      }
      if (step % 500 == 499) {
        assertThat(pages(copy)).isEqualTo(pages(original));
        assertThat(Greedy.solve(copy, 7, 0.1)).isEqualTo(Greedy.solve(original, 7, 0.1));
        copy = NetLoader.load(shape.metric, pages(copy));
      }
    }
  }

  private static <P> List<Page<P>> pages(Net<P> net) {
    NetImage<P> image = new NetImage<>(net);
    return IntStream.range(0, image.pageCount()).mapToObj(image::page).toList();
  }

  @Test
  void theTopScalesOfALargeNetAreSeparated() {
    Net<double[]> large = Net.of(Shape.UNIFORM.fill(4000, new Random(5)).net);
    Invariants.check(large);
    Nodes nodes = large.nodes();
    assertThat(
            IntStream.range(1, large.slotEnd())
                .filter(slot -> large.isLive(slot) && nodes.drift(slot) < Nodes.UNSEPARATED)
                .count())
        .isGreaterThan(200);
  }

  @Test
  void insertsKeepEveryScaleListSeparated() {
    Random random = new Random(5);
    Net<double[]> built = new Net<>(Metrics.euclidean());
    for (int i = 0; i < 20_000; i++) {
      built.put("p" + i, random.doubles(3).toArray());
    }
    Invariants.checkSiblingSeparation(built);

    Net<double[]> damaged = new Net<>(Metrics.euclidean());
    damaged.put("a", new double[] {0});
    damaged.put("b", new double[] {3});
    damaged.put("c", new double[] {-3});
    damaged.space().set(damaged.slotOf("c"), new double[] {3.5});
    assertThatThrownBy(() -> Invariants.checkSiblingSeparation(damaged))
        .hasMessageStartingWith("sibling separation");
  }
}
