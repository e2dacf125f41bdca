package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import io.kcenter.benchmarks.baseline.BucketSampler;
import io.kcenter.benchmarks.baseline.LazyMaxMin;
import io.kcenter.benchmarks.baseline.PlaneScan;
import io.kcenter.benchmarks.baseline.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
 * Greedy on a finished net, against the last release and against recomputing. Every query starts
 * from nothing. The young generation is small and touched in advance, since the first touch of a
 * heap page is slow in a virtual machine.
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
          "uniform-10000-20",
          "uniform-500-20",
          "uniform8d-100000-20",
          "letters-20000-20",
          "uniform64d-50000-100");

  /** Above so many products of coordinates, a scan takes long enough to warm itself up. */
  private static final double SLOW = 2e9;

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
      String metric = asked.metric();
      Subject net =
          asked.fill(
              method.equals("released") ? Subject.released(metric) : Subject.current(metric), sets);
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
        "released ms",
        "released / net",
        "best baseline",
        "its ms",
        "baseline / net",
        "net with the Vector API, ms");
    for (String name : chosen.isEmpty() ? CASES : chosen) {
      QueryCase asked = QueryCase.parse(name);
      int dimension = asked.isFleet() ? 0 : asked.points(sets)[0].length;
      boolean isSlow = (double) asked.size() * asked.k() * dimension > SLOW;
      double net = millis(name, "net", data, false);
      double released =
          ReleasedLoader.isAvailable() ? millis(name, "released", data, isSlow) : Double.NaN;
      String best = "none";
      double least = Double.NaN;
      for (String method : baselines(dimension)) {
        double millis = millis(name, method, data, isSlow && !method.equals("k-d buckets"));
        if (!(millis >= least)) {
          best = method;
          least = millis;
        }
      }
      Measure.row(
          name,
          net,
          released,
          released / net,
          best,
          least,
          least / net,
          dimension > 16 ? millis(name, "vector", data, false) : "");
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

  private static double millis(String name, String method, String data, boolean isSlow)
      throws Exception {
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
                    .warmupIterations(isSlow ? 0 : method.matches("net|vector|released") ? 7 : 3)
                    .warmupTime(TimeValue.milliseconds(300))
                    .measurementIterations(isSlow ? 1 : 5)
                    .measurementTime(TimeValue.milliseconds(200)))
            .get("query"));
  }
}
