package io.kcenter.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.net.Net;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.Framing;
import io.kcenter.formats.read.InputBytes;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The public data sets in a folder, and generated points. */
record DataSets(String folder) {

  /** An insert of a row, a delete of one, or a query. */
  record Step(char op, int row) {}

  static double[][] uniform(int size, int dimension) {
    Random random = new Random(1);
    return Stream.generate(() -> random.doubles(dimension).toArray())
        .limit(size)
        .toArray(double[][]::new);
  }

  /** 50 Gaussians with a deviation of 0.02, centered in the unit square. */
  static double[][] clustered(int size) {
    double[][] means = uniform(50, 2);
    Random random = new Random(2);
    return Stream.generate(
            () ->
                Arrays.stream(means[random.nextInt(50)])
                    .map(x -> x + 0.02 * random.nextGaussian())
                    .toArray())
        .limit(size)
        .toArray(double[][]::new);
  }

  /** Points on a torus with radii 1 and 0.4. */
  static double[][] torus(int size) {
    return Arrays.stream(uniform(size, 2))
        .map(
            turns -> {
              double around = 2 * Math.PI * turns[0];
              double across = 2 * Math.PI * turns[1];
              double reach = 1 + 0.4 * Math.cos(across);
              return new double[] {
                reach * Math.cos(around), reach * Math.sin(around), 0.4 * Math.sin(across)
              };
            })
        .toArray(double[][]::new);
  }

  static String[] ids(int size) {
    return IntStream.range(0, size).mapToObj(Integer::toString).toArray(String[]::new);
  }

  static Net<double[]> net(Metric<double[]> metric, double[][] points) {
    Net<double[]> net = new Net<>(metric);
    for (int i = 0; i < points.length; i++) {
      net.put(Integer.toString(i), points[i]);
    }
    return net;
  }

  /** Whether the public data is at hand; if not, it says that generated data stands in. */
  boolean isPresent() {
    if (folder.isEmpty()) {
      Notices.say("no --data folder: generated data stands in for the public sets");
    }
    return !folder.isEmpty();
  }

  List<String> lines(String name) {
    return new String(bytes(name), UTF_8).lines().toList();
  }

  byte[] bytes(String name) {
    try {
      return Files.readAllBytes(Path.of(folder, name));
    } catch (IOException e) {
      throw Failure.usage("cannot read " + name + " in " + folder);
    }
  }

  /** Returns the first rows of a .npy file. */
  double[][] matrix(String name, int rows) {
    double[][] matrix = new double[rows][];
    try (RecordReader reader =
        new Framing(
                InputBytes.of(Path.of(folder, name).toString()),
                null,
                InputFormat.NPY,
                null,
                RecordsPath.TOP,
                JsonInput.DEFAULT)
            .preview()) {
      for (int i = 0; i < rows; i++) {
        DecodedRecord row = reader.next();
        if (row == null || row.fault() != null) {
          throw new IOException("it has fewer than " + rows + " rows");
        }
        matrix[i] =
            StreamSupport.stream(row.value().spliterator(), false)
                .mapToDouble(JsonNode::doubleValue)
                .toArray();
      }
    } catch (IOException e) {
      throw UnreadableInput.of(name, e);
    }
    return matrix;
  }

  double[][] columns(String name, int rows, int... columns) {
    return lines(name).stream()
        .skip(1)
        .limit(rows)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                Arrays.stream(columns)
                    .mapToDouble(column -> Double.parseDouble(cells[column]))
                    .toArray())
        .toArray(double[][]::new);
  }

  double[][] quakes() {
    return isPresent() ? columns("ncss-quakes-1987-1996.csv", 200_000, 2, 1) : clustered(200_000);
  }

  double[][] allQuakes() {
    return isPresent()
        ? columns("ncss-quakes-1987-1996.csv", Integer.MAX_VALUE, 2, 1)
        : clustered(208_000);
  }

  double[][] cities() {
    return isPresent()
        ? columns("geonames-cities.csv", Integer.MAX_VALUE, 2, 1)
        : clustered(135_000);
  }

  double[][] letters() {
    return isPresent()
        ? columns("letter-16d.csv", 20_000, IntStream.range(0, 16).toArray())
        : uniform(20_000, 16);
  }

  /** The sliding workload's steps over {@link #quakes}. */
  List<Step> sliding() {
    if (!folder.isEmpty()) {
      return lines("workloads/sliding.txt").stream()
          .map(
              line ->
                  new Step(
                      line.charAt(0), line.equals("q") ? 0 : Integer.parseInt(line.substring(1))))
          .toList();
    }
    return IntStream.range(0, 260_000)
        .boxed()
        .flatMap(
            i ->
                Stream.of(
                    i < 200_000 ? new Step('i', i) : null,
                    i >= 60_000 ? new Step('d', i - 60_000) : null,
                    i % 2600 == 0 ? new Step('q', 0) : null))
        .filter(Objects::nonNull)
        .toList();
  }

  double[][] tsplib(String instance) {
    return lines("tsplib/" + instance + ".tsp").stream()
        .map(line -> line.strip().split("\\s+", -1))
        .filter(fields -> fields[0].matches("\\d+"))
        .map(fields -> new double[] {Double.parseDouble(fields[1]), Double.parseDouble(fields[2])})
        .toArray(double[][]::new);
  }

  /** Returns an OR-Library graph's shortest paths. */
  double[][] shortestPaths(String instance) {
    int[] numbers =
        Arrays.stream(
                String.join(" ", lines("orlib/" + instance + ".txt")).strip().split("\\s+", -1))
            .mapToInt(Integer::parseInt)
            .toArray();
    return shortestPaths(numbers);
  }

  /**
   * A graph like the OR-Library's: a ring and random edges, a fiftieth of all pairs, of lengths 1
   * to 100.
   */
  static double[][] randomGraph(int size, long seed) {
    Random random = new Random(seed);
    IntStream edges =
        IntStream.range(0, size * size / 50)
            .flatMap(
                edge -> {
                  int from = edge % size;
                  return IntStream.of(
                      1 + from,
                      1 + (from + 1 + (edge < size ? 0 : random.nextInt(size - 1))) % size,
                      1 + random.nextInt(100));
                });
    return shortestPaths(IntStream.concat(IntStream.of(size, 0, 0), edges).toArray());
  }

  /** Floyd and Warshall's algorithm, on the numbers of an OR-Library file. */
  private static double[][] shortestPaths(int[] numbers) {
    double[][] paths = new double[numbers[0]][numbers[0]];
    for (int i = 0; i < paths.length; i++) {
      Arrays.fill(paths[i], Double.POSITIVE_INFINITY);
      paths[i][i] = 0;
    }
    for (int at = 3; at + 2 < numbers.length; at += 3) {
      paths[numbers[at] - 1][numbers[at + 1] - 1] = numbers[at + 2];
      paths[numbers[at + 1] - 1][numbers[at] - 1] = numbers[at + 2];
    }
    for (int via = 0; via < paths.length; via++) {
      for (double[] from : paths) {
        double toVia = from[via];
        for (int to = 0; to < paths.length; to++) {
          from[to] = Math.min(from[to], toVia + paths[via][to]);
        }
      }
    }
    return paths;
  }
}
