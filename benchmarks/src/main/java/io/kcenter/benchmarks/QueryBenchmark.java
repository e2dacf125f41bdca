package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import io.kcenter.benchmarks.baseline.BucketSampler;
import io.kcenter.benchmarks.baseline.LazyMaxMin;
import io.kcenter.benchmarks.baseline.PlaneScan;
import io.kcenter.benchmarks.baseline.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Greedy on a finished net, against recomputing, and against a release if one is given. Every query
 * starts from nothing, and every contender gets the same warm-up and iterations. The young
 * generation is small and touched in advance, since the first touch of a heap page is slow in a
 * virtual machine.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmn64m", "-XX:+AlwaysPreTouch"})
public class QueryBenchmark {
  private static final List<String> CASES =
      List.of(
          "clustered-1000000-20",
          "clustered-1000000-100",
          "uniform-1000000-100",
          "torus-100000-1000",
          "torus-100000-10000",
          "torus-1000000-10000",
          "glosses-50000-100",
          "glosses-50000-1000",
          "fashion-60000-100",
          "fashion-60000-1000",
          "fleet-100000-20",
          "fleetfar-100000-20",
          "uniform-300000-20",
          "mixed-300000-20",
          "uniform-10000-20",
          "uniform-500-20",
          "uniform8d-100000-20",
          "letters-20000-20",
          "uniform64d-50000-100");

  /**
   * Above so many products of coordinates a scan takes seconds, and the lazy baselines far less.
   */
  private static final double MOST_TO_SCAN = 2e9;

  /** See {@link QueryCase}. */
  @Param("clustered-1000000-20")
  public String name;

  @Param("net")
  public String method;

  @Param("")
  public String data;

  private Supplier<?> query;

  /** For JMH. */
  public QueryBenchmark() {}

  @Setup
  public void fill() {
    QueryCase asked = QueryCase.parse(name);
    DataSets sets = new DataSets(data);
    int k = asked.k();
    if (method.matches("net|vector|released")) {
      Function<String, Subject> nets =
          method.equals("released") ? Subject::released : Subject::current;
      Subject net = asked.fill(nets.apply(asked.metric()), sets);
      if (asked.isMixed()) {
        Subject fleet = new QueryCase("fleet", 10_000, k).fill(nets.apply("haversine"), sets);
        for (int i = 0; i < 5000; i++) {
          Measure.sink = fleet.solve(k) + net.solve(k);
        }
      }
      query = () -> net.solve(k);
    } else {
      query = baseline(asked.euclideanPoints(sets), k);
    }
  }

  private Supplier<int[]> baseline(double[][] points, int k) {
    switch (method) {
      case "scan" -> {
        Scan scan = Scan.of(points);
        return () -> scan.gonzalez(k);
      }
      case "plane scan" -> {
        PlaneScan scan = new PlaneScan();
        Arrays.stream(points).forEach(scan::add);
        return () -> scan.gonzalez(k);
      }
      case "MaxMin" -> {
        LazyMaxMin picker = new LazyMaxMin(points);
        return () -> picker.gonzalez(k);
      }
      default -> {
        return () -> BucketSampler.gonzalez(points, k);
      }
    }
  }

  @Benchmark
  public Object query() {
    return query.get();
  }

  static void report(String data, List<String> chosen) throws Exception {
    DataSets sets = new DataSets(data);
    sets.isPresent();
    Measure.row(
        "points-n-k",
        "net ms",
        "best baseline",
        "its ms",
        "baseline / net",
        "net with the Vector API, ms",
        ReleasedLoader.isAvailable() ? "release / net" : "");
    for (String name : chosen.isEmpty() ? CASES : chosen) {
      QueryCase asked = QueryCase.parse(name);
      int dimension = asked.isFleet() ? 0 : asked.points(sets)[0].length;
      double net = millis(name, "net", data);
      String best = "none";
      double least = Double.NaN;
      for (String method : baselines(dimension)) {
        if (method.endsWith("scan")
            && (double) asked.size() * asked.k() * dimension > MOST_TO_SCAN) {
          continue;
        }
        double millis = millis(name, method, data);
        if (!(millis >= least)) {
          best = method;
          least = millis;
        }
      }
      Measure.row(
          name,
          net,
          best,
          least,
          least / net,
          dimension > 16 ? millis(name, "vector", data) : "",
          ReleasedLoader.isAvailable() ? millis(name, "released", data) / net : "");
    }
  }

  private static List<String> baselines(int dimension) {
    if (dimension == 0) {
      return List.of();
    }
    if (dimension <= 3) {
      return dimension == 2
          ? List.of("scan", "plane scan", "k-d buckets")
          : List.of("scan", "k-d buckets");
    }
    return dimension <= 16 ? List.of("scan", "k-d buckets", "MaxMin") : List.of("scan", "MaxMin");
  }

  private static double millis(String name, String method, String data) throws Exception {
    return requireNonNull(
        Measure.jmh(
                QueryBenchmark.class,
                new OptionsBuilder()
                    .param("data", data)
                    .param("name", name)
                    .param("method", method)
                    .jvmArgsPrepend(
                        method.equals("vector")
                            ? new String[] {"--add-modules=jdk.incubator.vector"}
                            : new String[0])
                    .warmupIterations(7)
                    .warmupTime(TimeValue.milliseconds(300))
                    .measurementIterations(5)
                    .measurementTime(TimeValue.milliseconds(200)))
            .get("query"));
  }
}
