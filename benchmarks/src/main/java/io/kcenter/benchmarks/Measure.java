package io.kcenter.benchmarks;

import io.kcenter.job.console.Notices;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Plain timers and a heap gauge, for runs too long or too large for JMH. */
final class Measure {
  /** Keeps results alive, so that the JIT cannot drop the work. */
  static volatile @Nullable Object sink;

  private Measure() {}

  static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** Returns the median of the later half of some runs; the earlier half warms up. */
  static double medianMillis(int runs, Supplier<?> work) {
    return medianMillisInTurn(runs, List.of(work))[0];
  }

  /**
   * The same for contenders that take turns, so that a slow spell of the machine hits all alike.
   */
  static double[] medianMillisInTurn(int runs, List<? extends Supplier<?>> contenders) {
    double[][] times = new double[contenders.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < times.length; i++) {
        Supplier<?> work = contenders.get(i);
        times[i][run] = millis(() -> sink = work.get());
      }
    }
    return Arrays.stream(times)
        .mapToDouble(own -> median(Arrays.copyOfRange(own, runs / 2, runs)))
        .toArray();
  }

  static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  static long liveHeap() {
    sink = null;
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Runs JMH, and returns each median score under its method's name. */
  static Map<String, Double> jmh(Class<?> benchmark, ChainedOptionsBuilder options)
      throws RunnerException {
    options.include(benchmark.getName()).shouldFailOnError(true).verbosity(VerboseMode.SILENT);
    Map<String, Double> scores = new LinkedHashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      scores.put(
          result.getPrimaryResult().getLabel(),
          result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    return scores;
  }

  /** Prints a row of a Markdown table. */
  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Measure::cell).collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return String.format(
          Locale.ROOT,
          Math.abs(number) >= 100 ? "%,.0f" : Math.abs(number) >= 10 ? "%.1f" : "%.3f",
          number);
    }
    return value instanceof Number number ? Notices.count(number.longValue()) : value.toString();
  }
}
