package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.internal.local.LocalRepair;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StableTest {
  static Previous<double[]> previous(Clustering<double[]> answer, boolean quick) {
    return new Previous<>(
        new Outcome.Solved<>(answer, Method.GREEDY),
        quick ? Previous.Since.FEW_UPDATES : Previous.Since.MANY_UPDATES);
  }

  @Property(tries = 60, seed = "1")
  void keepsThePromiseThroughAWindow(
      @ForAll Shape shape, @ForAll boolean quick, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = new Oracle<>(shape.metric);
    Net<double[]> net = Net.of(oracle.net);
    int k = 1 + random.nextInt(8);
    double epsilon = random.nextBoolean() ? 0.1 : 0;
    Clustering<double[]> answer = Greedy.solve(net, k, epsilon);
    for (int step = 0; step < 150; step++) {
      oracle.put("p" + step, shape.next(random));
      oracle.remove("p" + (step - 60));
      if (step % 5 == 0) {
        answer =
            Solving.solve(
                net,
                Problem.of(new LeastRadius(k)),
                Search.by(Method.GREEDY, epsilon).withSteady(true),
                previous(answer, quick));
        oracle.checkCertificate(answer, k, epsilon);
        assertThat(Stable.repair(net, answer, k, epsilon + 0.01).centers())
            .containsAll(answer.centers());
      }
    }
  }

  @Property(tries = 60, seed = "2")
  void aLocalRepairKeepsThePromiseOrGivesUp(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = shape.fill(40, random);
    int k = 1 + random.nextInt(6);
    Clustering<double[]> answer = Greedy.solve(oracle.net, k, 0.1);
    for (int step = 0; step < 100; step++) {
      oracle.put("q" + step, shape.next(random));
      oracle.remove(oracle.live.keySet().iterator().next());
      SitingProblem<double[]> problem = new SitingProblem<>(Net.of(oracle.net), k, 0.1);
      Answer local = LocalRepair.solve(problem, answer, false);
      answer =
          local == null
              ? Greedy.solve(oracle.net, k, 0.1)
              : Solver.judge(
                      Problem.of(new LeastRadius(k)),
                      Search.by(Method.GREEDY, 0.1),
                      problem.found(local),
                      Method.GREEDY,
                      null)
                  .clustering();
      oracle.checkCertificate(answer, k, 0.1);
    }
  }

  @Test
  void changesFarFewerCentersThanRecomputing() {
    Random random = new Random(2);
    Oracle<double[]> oracle = Shape.UNIFORM.fill(0, random);
    Clustering<double[]> stable = Greedy.solve(oracle.net, 12, 0.1);
    Clustering<double[]> fresh = stable;
    long stableChanges = 0;
    long freshChanges = 0;
    for (int step = 0; step < 6000; step++) {
      oracle.put("p" + step, Shape.UNIFORM.next(random));
      oracle.remove("p" + (step - 1500));
      if (step % 50 == 0) {
        Clustering<double[]> nextStable = Stable.repair(oracle.net, stable, 12, 0.1);
        Clustering<double[]> nextFresh = Greedy.solve(oracle.net, 12, 0.1);
        stableChanges += arrivals(stable, nextStable);
        freshChanges += arrivals(fresh, nextFresh);
        stable = nextStable;
        fresh = nextFresh;
      }
    }
    // The window alone forces 60 changes: twelve centers, five times.
    assertThat(stableChanges).isLessThan(110).isLessThan(freshChanges / 2);
  }

  private static long arrivals(Clustering<double[]> before, Clustering<double[]> after) {
    return after.centers().stream().filter(center -> !before.centers().contains(center)).count();
  }
}
