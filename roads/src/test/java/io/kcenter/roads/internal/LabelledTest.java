package io.kcenter.roads.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The invented town has too few junctions to have any but high hubs. */
class LabelledTest {
  private final Random random = new Random(1);

  @Test
  void findsTheFastestSharedHubWhetherHighOrLowInAnyOrderOfCalls() {
    List<int[]> labels = IntStream.range(0, 12).mapToObj(i -> label()).toList();
    List<Labelled> places =
        IntStream.range(0, labels.size())
            .mapToObj(
                i -> new Labelled(new double[2], new Labelled.Stop(i, 0.5, 1, 1), labels.get(i)))
            .toList();
    for (int call = 0; call < 2000; call++) {
      int a = random.nextInt(places.size());
      int b = random.nextInt(places.size());
      int expected =
          a == b ? 0 : millis(labels.get(a), labels.get(b)) + millis(labels.get(b), labels.get(a));
      assertThat(places.get(a).secondsTo(places.get(b))).isEqualTo(expected / 2000.0);
    }
  }

  private int[] label() {
    return IntStream.range(Labelled.HIGH_HUBS - 20, Labelled.HIGH_HUBS + 20)
        .filter(rank -> random.nextBoolean())
        .flatMap(rank -> IntStream.of(rank, time(), time()))
        .toArray();
  }

  private int time() {
    return random.nextInt(5) == 0 ? Labelled.NEVER : random.nextInt(1_000_000);
  }

  private static int millis(int[] from, int[] to) {
    int least = Labelled.NEVER;
    for (int i = 0; i < from.length; i += Labelled.CELLS) {
      for (int j = 0; j < to.length; j += Labelled.CELLS) {
        least = from[i] == to[j] ? Math.min(least, from[i + 1] + to[j + 2]) : least;
      }
    }
    return least;
  }
}
