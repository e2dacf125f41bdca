package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class RefinedTest {

  @Property(tries = 300, seed = "1")
  void boundsEncloseTheOptimumAtAnyEffort(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = shape.fill(1 + random.nextInt(12), random);
    int k = 1 + random.nextInt(4);
    int effort = random.nextInt(3);
    Clustering<double[]> answer = Refined.solve(oracle.net, k, 0.1, effort);
    oracle.checkCertificate(answer, k, 0.1);
    double optimum = oracle.optimum(k, 0);
    assertThat(answer.lowerBound()).isLessThanOrEqualTo(optimum * Oracle.ROUNDING + shape.slack());
    if (effort > 0) {
      assertThat(answer.radius()).isLessThanOrEqualTo(1.02 * optimum + shape.slack());
    }
  }

  @Property(tries = 24, seed = "2")
  @Tag("slow")
  void largerSetsKeepTheCertificateAndRepeat(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = shape.fill(2500, random);
    int k = 1 + random.nextInt(30);
    Clustering<double[]> answer = Refined.solve(oracle.net, k, 0.1, 1);
    oracle.checkCertificate(answer, k, 0.1);
    assertThat(answer.radius()).isLessThanOrEqualTo(Greedy.solve(oracle.net, k, 0.1).radius());
    assertThat(Refined.solve(oracle.net, k, 0.1, 1)).isEqualTo(answer);
  }

  @Test
  void beatsGreedyOnBothBounds() {
    NavigatingNet<double[]> net = Shape.UNIFORM.fill(30_000, new Random(3)).net;
    Clustering<double[]> greedy = Greedy.solve(net, 20, 0.1);
    Clustering<double[]> refined = Refined.solve(net, 20, 0.1);
    assertThat(refined.radius()).isLessThan(0.85 * greedy.radius());
    assertThat(refined.lowerBound()).isGreaterThan(1.15 * greedy.lowerBound());
  }
}
