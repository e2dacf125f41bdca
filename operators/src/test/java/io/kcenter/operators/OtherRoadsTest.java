package io.kcenter.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Restores under a metric whose distances can change. A grid of streets with a toll stands in for
 * roads here.
 */
class OtherRoadsTest {
  /** It takes points up to an x, and going north costs a factor more. */
  private record Streets(double mostX, double toll) implements RoadMetric {
    private final class Corner implements Place {
      private final double[] point;

      Corner(double[] point) {
        this.point = point.clone();
      }

      @Override
      public double[] point() {
        return point.clone();
      }

      @Override
      public double secondsTo(Place other) {
        return Math.abs(point[0] - other.point()[0]) + toll * Math.abs(point[1] - other.point()[1]);
      }

      @Override
      public long heapBytes() {
        return 50;
      }
    }

    @Override
    public Place place(double[] point) {
      if (point[0] > mostX) {
        throw new InvalidPointException("off-road", "it is too far east");
      }
      return new Corner(point);
    }

    @Override
    public long edition() {
      return (long) (1000 * mostX + toll);
    }

    @Override
    public List<Road> roads(List<double[]> around, int most) {
      return List.of();
    }
  }

  private static final Streets OLD = new Streets(100, 1);
  private static final Streets NEW = new Streets(80, 9);

  private static KCenter<double[]> job(Streets streets) {
    return KCenter.over(streets)
        .k(4)
        .algorithm(Algorithm.REFINED)
        .effort(1)
        .last(2500)
        .everyEvents(1000);
  }

  private static Event.Insert<double[]> insert(int i) {
    return (Event.Insert<double[]>)
        Event.insert(
            "k", "p" + i, new Random(i * 7919L).ints(2, 0, 100).asDoubleStream().toArray(), i % 5);
  }

  /**
   * The counts leave a journal alone, pages with a journal, and a window that has dropped points.
   */
  @ParameterizedTest
  @ValueSource(ints = {100, 1100, 4321})
  void theNetIsRebuiltAndEachLostPointIsRejected(int inserts) throws Exception {
    try (Rig rig = new Rig(job(OLD))) {
      for (int i = 0; i < inserts; i++) {
        rig.send(insert(i));
      }
      rig.restoreAs(job(NEW));
      rig.restoreAs(job(NEW));
      List<Event.Insert<double[]>> live =
          IntStream.range(Math.max(0, inserts - 2500), inserts)
              .mapToObj(OtherRoadsTest::insert)
              .toList();
      Map<String, double[]> kept =
          live.stream()
              .filter(insert -> insert.point()[0] <= 80)
              .collect(Collectors.toMap(Event.Insert::id, Event.Insert::point));
      List<Snapshot<double[]>> snapshots =
          rig.send(Rig.query())
              .send(Event.query("k", "q", Question.<double[]>centers(1).withReach(1e6)))
              .snapshots();

      assertThat(rig.rejects())
          .hasSize(live.size() - kept.size())
          .allMatch(reject -> reject.reason().equals("off-road"));
      Snapshot<double[]> answer = snapshots.get(snapshots.size() - 2);
      assertThat(answer.points()).isEqualTo(kept.size());
      assertThat(
              kept.values().stream()
                  .mapToDouble(
                      point ->
                          answer.clusters().stream()
                              .mapToDouble(cluster -> NEW.distance(point, cluster.center().point()))
                              .min()
                              .orElseThrow())
                  .max())
          .hasValue(answer.radius());
      assertThat(snapshots.get(snapshots.size() - 1).partialCover().demand())
          .isEqualTo(
              live.stream()
                  .filter(insert -> kept.containsKey(insert.id()))
                  .mapToDouble(Event.Insert::demand)
                  .sum());
    }
  }

  @Test
  void theSameRoadsChangeNothing() throws Exception {
    try (Rig unbroken = new Rig(job(OLD));
        Rig restored = new Rig(job(OLD))) {
      for (int i = 0; i < 3000; i++) {
        unbroken.send(insert(i));
        restored.send(insert(i));
        if (i == 1500) {
          restored.restoreAs(job(OLD));
        }
      }
      assertThat(restored.output).hasSize(3).isEqualTo(unbroken.output);
    }
  }

  @Test
  void onChangeSaysAtOnceWhatTheNewRoadsMean() throws Exception {
    try (Rig rig = new Rig(KCenter.over(OLD).k(1).onChange())) {
      rig.send(Rig.insert("a", 0, 0))
          .send(Rig.insert("b", 0, 5))
          .restoreAs(KCenter.over(NEW).k(1).onChange());
      assertThat(rig.snapshots()).extracting(Snapshot::radius).containsExactly(0.0, 5.0, 45.0);
    }
  }
}
