package io.kcenter.core.internal.net;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Furthest;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetBuilderTest {
  @ParameterizedTest
  @EnumSource(Shape.class)
  void aBuiltNetHasWhatUpdatesLeaveAndGoesOnFromThere(Shape shape) throws IOException {
    Random random = new Random(shape.name().hashCode());
    NetBuilder<double[]> builder = new NetBuilder<>(shape.metric, random.nextInt(2000));
    Net<double[]> updated = new Net<>(shape.metric);
    for (int step = 0; step < 2500; step++) {
      String id = "p" + random.nextInt(2000);
      if (random.nextInt(5) == 0) {
        builder.remove(id);
        updated.remove(id);
      } else {
        double[] point = shape.next(random);
        builder.put(id, point, step % 3, step);
        updated.put(id, point, step % 3, step);
      }
    }
    Net<double[]> built = builder.build();
    Invariants.check(built);
    assertThat(newestFirst(built)).isEqualTo(newestFirst(updated));

    Net<double[]> loaded = NetLoader.load(shape.metric, new NetImage<>(built).pages());
    for (int step = 2500; step < 4000; step++) {
      double[] point = shape.next(random);
      String gone = "p" + random.nextInt(2000);
      for (Net<double[]> net : List.of(built, loaded)) {
        net.remove(gone);
        net.put("p" + step % 700, point, 1, step);
      }
    }
    Invariants.check(built);
    assertThat(new NetImage<>(loaded).pages()).isEqualTo(new NetImage<>(built).pages());
  }

  private static List<Page.Row<double[]>> newestFirst(Net<double[]> net) {
    Ages ages = requireNonNull(net.ages());
    return IntStream.iterate(ages.newest(), slot -> slot != Nodes.NONE, ages::older)
        .mapToObj(
            slot ->
                new Page.Row<>(net.id(slot), net.point(slot), net.demand(slot), ages.time(slot), 0))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void sortedPointsGiveANetThatCoversAndIsAsQuickToAsk(int dimension) {
    Random random = new Random(dimension);
    List<double[]> points =
        Stream.generate(() -> random.doubles(dimension).map(x -> x * x).toArray())
            .limit(30_000)
            .toList();
    Net<double[]> inserted = new Net<>(Metrics.euclidean());
    points.forEach(point -> inserted.put("p" + inserted.size(), point));
    Net<double[]> built =
        built(points.stream().sorted(Comparator.comparingDouble(point -> point[0])).toList());
    assertThat(built.size()).isEqualTo(points.size());
    Invariants.check(built);
    Invariants.checkCovering(built);
    assertThat(workToAsk(built, points)).isLessThan(3 * workToAsk(inserted, points) / 2);
  }

  private static long workToAsk(Net<double[]> net, List<double[]> points) {
    long before = net.space().evaluations();
    for (int from = 0; from < 1000; from += 20) {
      Furthest.from(net, points.subList(from, from + 20), 0);
    }
    return net.space().evaluations() - before;
  }

  @Test
  void twinsAndTwoThousandScalesAreKept() {
    List<double[]> points = new ArrayList<>(Collections.nCopies(5000, new double[] {3}));
    IntStream.range(-1070, 990)
        .forEach(exponent -> points.add(new double[] {Math.scalb(1.0, exponent)}));
    Net<double[]> built = built(points);
    Invariants.check(built);
    assertThat(Greedy.solve(built, 3000, 0).centers()).hasSize(2061);
  }

  @Test
  void pointsThatWaitCountTowardsALimitAndCanBeRemoved() {
    NetBuilder<double[]> builder = new NetBuilder<>(Metrics.euclidean(), 0);
    int size = Prefetch.FEWEST_IDS + 10;
    for (int i = 0; i < size + 5; i++) {
      builder.put("p" + Math.min(i, size - 1), new double[] {i}, 1, Net.UNTIMED);
    }
    assertThat(builder.wouldExceed(size + 1, "new")).isFalse();
    assertThat(builder.wouldExceed(size, "p" + (size - 1))).isFalse();
    assertThat(builder.wouldExceed(size, "new")).isTrue();
    builder.put("new", new double[] {-1}, 1, Net.UNTIMED);
    builder.remove("new");
    Net<double[]> built = builder.build();
    assertThat(built.size()).isEqualTo(size);
    assertThat(built.get("p" + (size - 1)).orElseThrow()).containsExactly(size + 4);
  }

  private static Net<double[]> built(List<double[]> points) {
    NetBuilder<double[]> builder = new NetBuilder<>(Metrics.euclidean(), 0);
    for (int i = 0; i < points.size(); i++) {
      builder.put("p" + i, points.get(i), 1, Net.UNTIMED);
    }
    return builder.build();
  }
}
