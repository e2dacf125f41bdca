package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.net.Net;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The sliding workload's updates, and a stream of moving objects. Each shot is 400,000 updates. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 8)
@Measurement(iterations = 6)
@Fork(
    value = 3,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class UpdateBenchmark {
  private static final int UPDATES = 400_000;

  @Param("")
  public String data;

  private double[][] points;
  private String[] ids;

  /** A row to insert, or its complement to delete. */
  private int[] steps;

  /** 60,000 objects in the unit square, about 0.004 apart. */
  @State(Scope.Benchmark)
  public static class Fleet {
    private final double[][] places = DataSets.uniform(60_000, 2);
    private final String[] ids = DataSets.ids(places.length);
    private final Net<double[]> net = DataSets.net(Metrics.euclidean(), places);
    private final SplittableRandom random = new SplittableRandom(1);

    /** For JMH. */
    public Fleet() {}

    int move(double stride) {
      for (int i = 0; i < UPDATES; i++) {
        int object = random.nextInt(places.length);
        for (int axis = 0; axis < 2; axis++) {
          places[object][axis] =
              stride >= 1
                  ? random.nextDouble()
                  : places[object][axis] + stride * (2 * random.nextDouble() - 1);
        }
        net.put(ids[object], places[object]);
      }
      return net.size();
    }
  }

  /** For JMH. */
  public UpdateBenchmark() {}

  @Setup
  public void read() {
    DataSets sets = new DataSets(data);
    points = sets.quakes();
    ids = DataSets.ids(points.length);
    steps =
        sets.sliding().stream()
            .filter(step -> step.op() != 'q')
            .mapToInt(step -> step.op() == 'i' ? step.row() : ~step.row())
            .toArray();
  }

  @Benchmark
  public int treeMap() {
    Map<Double, String> tree = new TreeMap<>();
    for (int step : steps) {
      if (step >= 0) {
        tree.put(points[step][0], ids[step]);
      } else {
        tree.remove(points[~step][0]);
      }
    }
    return tree.size();
  }

  @Benchmark
  public Subject euclidean() {
    return slide(Subject.current("euclidean"));
  }

  @Benchmark
  public Subject released() {
    return slide(Subject.released("euclidean"));
  }

  @Benchmark
  public Subject haversine() {
    return slide(Subject.current("haversine"));
  }

  private Subject slide(Subject net) {
    for (int step : steps) {
      if (step >= 0) {
        net.put(ids[step], points[step]);
      } else {
        net.remove(ids[~step]);
      }
    }
    return net;
  }

  @Benchmark
  public int smallMoves(Fleet fleet) {
    return fleet.move(1e-4);
  }

  @Benchmark
  public int jumps(Fleet fleet) {
    return fleet.move(1);
  }

  static void report(String data) throws Exception {
    new DataSets(data).isPresent();
    ChainedOptionsBuilder options = new OptionsBuilder().param("data", data);
    Map<String, Double> scores =
        Measure.jmh(
            UpdateBenchmark.class,
            ReleasedLoader.isAvailable() ? options : options.exclude("released"));
    Measure.row("work", "ns per update", "against", "ns per update", "ratio");
    for (List<String> pair :
        List.of(
            List.of("euclidean", "treeMap"),
            List.of("released", "treeMap"),
            List.of("haversine", "euclidean"),
            List.of("smallMoves", "jumps"))) {
      double ours = scores.getOrDefault(pair.get(0), Double.NaN) / UPDATES;
      double other = requireNonNull(scores.get(pair.get(1))) / UPDATES;
      Measure.row(pair.get(0), ours, pair.get(1), other, ours / other);
    }
  }
}
