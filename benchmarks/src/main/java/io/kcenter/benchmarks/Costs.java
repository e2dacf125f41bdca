package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import io.kcenter.benchmarks.paper.PaperAlgorithms;
import io.kcenter.benchmarks.paper.PaperNet;
import io.kcenter.core.Center;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.NetBuilder;
import io.kcenter.core.internal.net.NetImage;
import io.kcenter.core.internal.net.NetLoader;
import io.kcenter.core.internal.net.Page;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/** Distances, bytes and growth of the net itself. */
final class Costs {
  private Costs() {}

  static void distances(DataSets sets) {
    double[][] points = sets.quakes();
    Net<double[]> net = new Net<>(Metrics.euclidean());
    LongSummaryStatistics updates = new LongSummaryStatistics();
    LongSummaryStatistics queries = new LongSummaryStatistics();
    for (DataSets.Step step : sets.sliding()) {
      long before = net.size() == 0 && step.op() == 'i' ? 0 : net.space().evaluations();
      switch (step.op()) {
        case 'i' -> net.put(Integer.toString(step.row()), points[step.row()]);
        case 'd' -> net.remove(Integer.toString(step.row()));
        default -> Measure.sink = Greedy.solve(net, 20, 0.1);
      }
      (step.op() == 'q' ? queries : updates).accept(net.space().evaluations() - before);
    }
    Measure.row("distances per update", updates.getAverage());
    Measure.row("distances per query, k = 20", queries.getAverage());
  }

  /** A file or SQL's rows are built from, and a restore loads pages. The three take turns. */
  static void fill() {
    double[][] points = DataSets.uniform(1_000_000, 3);
    String[] ids = DataSets.ids(points.length);
    Supplier<Net<double[]>> inserted =
        () -> {
          Net<double[]> net = new Net<>(Metrics.euclidean());
          for (int i = 0; i < ids.length; i++) {
            net.put(ids[i], points[i], Demands.ONE, Net.UNTIMED);
          }
          return net;
        };
    Supplier<Net<double[]>> built =
        () -> {
          NetBuilder<double[]> builder = new NetBuilder<>(Metrics.euclidean(), ids.length);
          for (int i = 0; i < ids.length; i++) {
            builder.put(ids[i], points[i], Demands.ONE, Net.UNTIMED);
          }
          return builder.build();
        };
    List<Page<double[]>> pages = new NetImage<>(inserted.get()).pages();
    Supplier<Net<double[]>> loaded =
        () -> {
          try {
            return NetLoader.load(Metrics.euclidean(), pages);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    double[] millis = Measure.medianMillisInTurn(10, List.of(inserted, built, loaded));
    Measure.row(
        "1M 3-D points inserted, ms", "built", "inserted / built", "loaded", "inserted / loaded");
    Measure.row(millis[0], millis[1], millis[0] / millis[1], millis[2], millis[0] / millis[2]);
  }

  static void memory() throws IOException {
    Measure.row("2-D points", "window", "heap bytes per point", "state bytes per point");
    // The arrays grow in steps, so several sizes show the range.
    for (int size : new int[] {10_000, 100_000, 735_000, 750_000, 900_000, 1_000_000, 1_470_000}) {
      memory(size, true);
    }
    memory(1_000_000, false);
  }

  private static void memory(int size, boolean timed) throws IOException {
    Random random = new Random(1);
    long before = Measure.liveHeap();
    Net<double[]> net = new Net<>(Metrics.euclidean());
    long characters = 0;
    for (int i = 0; i < size; i++) {
      String id = Integer.toString(i);
      characters += id.length();
      net.put(
          id,
          random.doubles(2).toArray(),
          Demands.ONE,
          timed ? 1_767_000_000_000L + i : Net.UNTIMED);
    }
    Measure.sink = Greedy.solve(net, 20, 0.1);
    long heap = Measure.liveHeap() - before;
    TypeSerializer<Page<double[]>> pages =
        new CodecType<Page<double[]>>(Format.PAGE).createSerializer(new SerializerConfigImpl());
    NetImage<double[]> image = new NetImage<>(net);
    DataOutputSerializer out = new DataOutputSerializer(1 << 20);
    for (int page = 0; page < image.pageCount(); page++) {
      pages.serialize(image.page(page), out);
    }
    Measure.row(
        size,
        timed,
        (heap - characters) / (double) size,
        (out.length() - characters) / (double) size);
  }

  static void growth() {
    Measure.row(
        "clustered points",
        "update ns",
        "in batches",
        "distances per update",
        "query us, k = 20",
        "distances per query",
        "heap MB");
    IntStream.range(0, 5).forEach(warmUp -> growth(100_000, false));
    IntStream.of(100_000, 1_000_000, 10_000_000).forEach(size -> growth(size, true));
  }

  /** An update deletes the oldest point or inserts a new one. */
  private static void growth(int size, boolean shown) {
    int slides = 100_000;
    double[][] points = DataSets.clustered(size + 2 * slides);
    long before = Measure.liveHeap();
    Net<double[]> net = DataSets.net(Metrics.euclidean(), Arrays.copyOf(points, size));
    double megabytes = (Measure.liveHeap() - before) / 1e6;
    long start = net.space().evaluations();
    double updates =
        Measure.millis(
            () -> {
              for (int i = 0; i < slides; i++) {
                net.remove(Integer.toString(i));
                net.put(Integer.toString(size + i), points[size + i]);
              }
            });
    long updated = net.space().evaluations();
    double query = Measure.medianMillis(10_000, () -> Greedy.solve(net, 20, 0.1));
    long queried = net.space().evaluations();
    double batched = Measure.millis(() -> slideInBatches(net, points, slides, slides));
    if (shown) {
      Measure.row(
          size,
          updates * 1e6 / (2 * slides),
          batched * 1e6 / (2 * slides),
          (updated - start) / (2.0 * slides),
          query * 1e3,
          (queried - updated) / 10_000,
          megabytes);
    }
  }

  /** Updates as the operator does. */
  private static void slideInBatches(Net<double[]> net, double[][] points, int first, int slides) {
    int size = net.size();
    for (int from = first; from < first + slides; from += 500) {
      List<String> ids = new ArrayList<>();
      for (int i = from; i < from + 500; i++) {
        ids.add(Integer.toString(i));
        ids.add(Integer.toString(size + i));
      }
      net.prefetch(ids);
      for (int i = 0; i < 500; i++) {
        net.remove(ids.get(2 * i));
        net.put(ids.get(2 * i + 1), points[size + from + i]);
      }
    }
  }

  /** What a shard sends at k = 20, and what it costs to make, and to merge as the job does. */
  static void summaries() {
    Measure.row(
        "clustered points in a shard",
        "epsilon",
        "summary points",
        "ms to summarise",
        "ms to merge 8");
    for (int size : new int[] {100_000, 500_000}) {
      double[][] points = DataSets.clustered(8 * size);
      List<Net<double[]>> shards =
          IntStream.range(0, 8)
              .mapToObj(
                  i ->
                      DataSets.net(
                          Metrics.euclidean(),
                          Arrays.copyOfRange(points, i * size, (i + 1) * size)))
              .toList();
      for (double epsilon : new double[] {0.1, 0.5}) {
        Function<Net<double[]>, List<Center<double[]>>> summarise =
            net ->
                Cover.centers(
                    net,
                    requireNonNull(
                            Summary.within(
                                net,
                                0.8 * epsilon * Greedy.solve(net, 20, epsilon).lowerBound(),
                                Integer.MAX_VALUE))
                        .slots());
        double[][] union =
            shards.stream()
                .map(summarise)
                .flatMap(List::stream)
                .map(Center::point)
                .toArray(double[][]::new);
        Measure.row(
            size,
            Double.toString(epsilon),
            union.length / 8,
            Measure.medianMillis(40, () -> summarise.apply(shards.get(0))),
            Measure.medianMillis(
                8,
                () -> Greedy.solve(DataSets.net(Metrics.euclidean(), union), 20, 0.19 * epsilon)));
      }
    }
  }

  static void againstPaper(DataSets sets) {
    double[][] cities = sets.cities();
    PaperNet paper = new PaperNet();
    double paperInserts = Measure.millis(() -> Arrays.stream(cities).forEach(paper::insert));
    double ourInserts = Measure.medianMillis(4, () -> DataSets.net(Metrics.euclidean(), cities));
    Net<double[]> net = DataSets.net(Metrics.euclidean(), cities);
    Measure.row(cities.length + " points", "paper as printed", "ours");
    Measure.row(
        "list entries per point",
        paper.listEntries() / (double) cities.length,
        new NetImage<>(net).pages().stream().mapToInt(page -> page.nodes().size()).sum()
            / (double) cities.length);
    Measure.row(
        "distances per insert",
        paper.distances() / cities.length,
        net.space().evaluations() / cities.length);
    Measure.row("insert us", paperInserts * 1e3 / cities.length, ourInserts * 1e3 / cities.length);
    for (int k : new int[] {20, 100}) {
      Measure.row(
          "query ms, k = " + k,
          Measure.medianMillis(40, () -> PaperAlgorithms.greedy(paper, k, 0.1)),
          Measure.medianMillis(4000, () -> Greedy.solve(net, k, 0.1)));
    }
  }
}
