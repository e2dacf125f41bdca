package io.kcenter.core.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.net.Net;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeighbourhoodsTest {
  /** Whole distances, so that many lie exactly on the limit. A user's metric counts as costly. */
  private static final Metric<int[]> BLOCKS =
      (a, b) -> Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);

  @Test
  void costlyListsAreExactAsTheLimitMovesAndTheSetGrowsAndMostDistancesAreSpared() {
    Random random = new Random(1);
    Net<int[]> net = new Net<>(BLOCKS);
    for (int i = 0; i < 3000; i++) {
      net.put("p" + i, new int[] {random.nextInt(1000), random.nextInt(1000)});
    }
    int[] slots = net.slots();
    WorkingSet<int[]> set = new WorkingSet<>(net);
    Neighbourhoods<int[]> lists =
        new Neighbourhoods<>(set, set, new Distances<>(net, net, new Budget(1e18)), 0);
    long before = net.space().evaluations();
    long pairs = 0;
    for (int limit : new int[] {150, 148, 151, 140, 141, 160}) {
      for (int i = 0; i < 100; i++) {
        set.add(slots[random.nextInt(slots.length)]);
      }
      lists.setLimit(limit);
      for (int member = 0; member < set.size(); member++) {
        int[] place = net.point(set.slot(member));
        Neighbourhoods.Near near = lists.of(member);
        assertThat(Arrays.stream(near.members, 0, near.length).sorted().toArray())
            .isEqualTo(
                IntStream.range(0, set.size())
                    .filter(other -> BLOCKS.distance(place, net.point(set.slot(other))) <= limit)
                    .toArray());
        pairs += set.size();
      }
    }
    assertThat(net.space().evaluations() - before).isLessThan(pairs / 5);
  }
}
