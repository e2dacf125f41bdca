package io.kcenter.benchmarks;

import io.kcenter.benchmarks.baseline.LazyMaxMin;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.VectorMetric;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The two sets of wide vectors. */
record Embeddings(DataSets sets) {

  private static final int IDX_HEADER_BYTES = 16;

  /** Sentence vectors, stored in half precision. */
  double[][] glosses() {
    return sets.isPresent()
        ? sets.matrix("glosses-384d.npy", 50_000)
        : DataSets.uniform(50_000, 384);
  }

  /** Fashion-MNIST's training images. */
  double[][] fashion() {
    if (!sets.isPresent()) {
      return DataSets.uniform(60_000, 784);
    }
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(sets.bytes("train-images-idx3-ubyte.gz")))) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readAllBytes()).position(IDX_HEADER_BYTES);
      return rows(60_000, 784, () -> Byte.toUnsignedInt(bytes.get()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double[][] rows(int size, int dimension, DoubleSupplier next) {
    return Stream.generate(() -> DoubleStream.generate(next).limit(dimension).toArray())
        .limit(size)
        .toArray(double[][]::new);
  }

  /** Prints what an insert and the heap cost, and how the radius compares with exact Gonzalez's. */
  void report() {
    Measure.row(
        "points",
        "insert us",
        "released",
        "heap bytes per coordinate",
        "radius / exact, k = 100",
        "k = 1,000");
    for (String kind : List.of("glosses", "fashion")) {
      QueryCase set = new QueryCase(kind, 0, 0);
      double[][] points = set.points(sets);
      double insert =
          Measure.medianMillis(40, () -> Subject.current(set.metric()).filledWith(points));
      double released =
          ReleasedLoader.isAvailable()
              ? Measure.medianMillis(40, () -> Subject.released(set.metric()).filledWith(points))
              : Double.NaN;
      long before = Measure.liveHeap();
      Subject net = Subject.current(set.metric()).filledWith(points);
      double bytes = (double) (Measure.liveHeap() - before) / points.length / points[0].length;
      LazyMaxMin exact = new LazyMaxMin(set.euclideanPoints(sets));
      IntToDoubleFunction ratio = k -> net.solve(k) / radius(set, points, exact.gonzalez(k));
      Measure.row(
          kind,
          insert * 1e3 / points.length,
          released * 1e3 / points.length,
          bytes,
          ratio.applyAsDouble(100),
          ratio.applyAsDouble(1000));
    }
  }

  private static double radius(QueryCase set, double[][] points, int[] picks) {
    Metric<double[]> metric = VectorMetric.named(set.metric()).orElseThrow();
    return Arrays.stream(picks, 0, picks.length - 1)
        .mapToDouble(center -> metric.distance(points[center], points[picks[picks.length - 1]]))
        .min()
        .orElseThrow();
  }
}
