package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.detect.FormatDetector;
import io.kcenter.formats.detect.Purpose;
import io.kcenter.formats.detect.ReadOptions;
import io.kcenter.job.console.Commands;
import io.kcenter.job.options.RecordOptions;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Other people's files are read right, or the run says what is doubtful. */
class ReadingsTest {
  @TempDir Path folder;

  static Stream<ReadingCase> ordinaryFiles() throws IOException {
    return ReadingCase.all().stream().filter(ReadingsTest::isOrdinary);
  }

  static Stream<ReadingCase> otherFiles() throws IOException {
    return ReadingCase.all().stream().filter(reading -> !isOrdinary(reading));
  }

  private static boolean isOrdinary(ReadingCase reading) {
    return reading.says().isEmpty() && reading.options().isEmpty();
  }

  @ParameterizedTest
  @MethodSource("ordinaryFiles")
  void anOrdinaryFileIsReadRightAndQuietly(ReadingCase reading) {
    List<String> said = new ArrayList<>();
    Map<String, List<Double>> points = new HashMap<>();
    FormatDetector detected = FormatDetector.of(reading.file().toString(), ReadOptions.DETECT);
    detected
        .plan(new Purpose(null, false, false), "", said::add)
        .forEach(
            new EventSink() {
              @Override
              public void event(Event<double[]> event) {
                Event.Insert<double[]> insert = (Event.Insert<double[]>) event;
                points.put(insert.id(), Arrays.stream(insert.point()).boxed().toList());
              }

              @Override
              public void reject(Reject reject) {
                said.add(reject.message());
              }

              @Override
              public void notice(String text) {
                said.add(text);
              }
            });
    reading.assertReadAs(detected.metric(null).name(), points.values());
    assertThat(said)
        .filteredOn(line -> !line.contains("holds no operation"))
        .singleElement()
        .asString()
        .startsWith("reading ");
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("otherFiles")
  void aRunFollowsItsOptionsOrSaysWhatDecides(ReadingCase reading) {
    reading.assertReadBy(
        Console.run("run --k 100 --input " + reading.file() + reading.arguments()));
  }

  /** Returns "insert", or the reason of the reject, for each record. */
  private static List<String> outcomes(Path file, String... options) {
    RecordOptions records = new RecordOptions();
    Commands.of(records).parseArgs(options);
    List<String> found = new ArrayList<>();
    FormatDetector.of(file.toString(), records.resolve())
        .plan(new Purpose(null, false, false), "", line -> {})
        .forEach(
            new EventSink() {
              @Override
              public void event(Event<double[]> event) {
                found.add("insert");
              }

              @Override
              public void reject(Reject reject) {
                found.add(reject.reason());
              }

              @Override
              public void notice(String text) {}
            });
    return found;
  }

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("input"), content);
  }

  private static String joined(int count, IntFunction<String> element) {
    return IntStream.range(0, count).mapToObj(element).collect(Collectors.joining(","));
  }

  @Test
  void aLargeWrapperIsStreamedAndTheLimitHoldsForEachRecord() throws IOException {
    String stations =
        joined(
            60_000,
            i ->
                "{\"name\":\"%s\",\"lat\":50.5,\"lon\":%d.5}"
                    .formatted("x".repeat(i == 5000 ? 2 << 20 : 20), i % 100));
    List<String> found =
        outcomes(
            file(
                "{\"ttl\":5,\"data\":{\"tags\":[1,2],\"stations\":["
                    + stations
                    + "]},\"version\":2}"));
    assertThat(found)
        .hasSize(60_000)
        .containsOnlyOnce("limit")
        .filteredOn("insert"::equals)
        .hasSize(59_999);
  }

  @Test
  void largeColumnsAreStreamed() throws IOException {
    String column = joined(120_000, i -> "\"" + i + "\":" + i % 80 + ".25");
    assertThat(outcomes(file("{\"lat\":{" + column + "},\"lon\":{" + column + "}}")))
        .hasSize(120_000)
        .containsOnly("insert");
  }

  @Test
  void twoListsOfPointsNeedTheOption() throws IOException {
    String list = "[" + joined(3, i -> "{\"lat\":1,\"lon\":" + i + "}") + "]";
    Path both = file("{\"bikes\":" + list + ",\"docks\":" + list + "}");
    assertThatThrownBy(() -> outcomes(both)).hasMessageContainingAll("bikes", "docks", "--records");
    assertThat(outcomes(both, "--records", "docks")).hasSize(3);
  }

  @Test
  void everyFormatKeepsTheLimitOnARecord() throws IOException {
    String limit = "--max-record-size=200b";
    String large = "x".repeat(300);
    assertThat(
            outcomes(
                file(
                    "<gpx><wpt lat='1' lon='2'><name>"
                        + large
                        + "</name></wpt><wpt lat='1' lon='3'/></gpx>"),
                limit))
        .containsExactly("limit", "insert");
    assertThat(
            outcomes(
                file(String.join(" 0.1 0.2 0.3\n", "a", "b", large, "c", "")),
                limit,
                "--format=words"))
        .containsExactly("insert", "insert", "limit", "insert");
    assertThat(
            outcomes(
                file("{\"lat\":[1,2],\"lon\":[3,4],\"name\":[\"a\",\"" + large + "\"]}"),
                limit,
                "--format=columns"))
        .containsExactly("insert", "limit");
    Path readings = Path.of("src/test/resources/readings");
    assertThat(outcomes(readings.resolve("duckdb-zstd.parquet"), "--max-record-size=8b"))
        .containsOnly("limit");
    assertThatThrownBy(
            () -> outcomes(readings.resolve("numpy-fortran.npy"), "--max-record-size=8b"))
        .hasMessageContaining("--max-record-size");
  }

  @Test
  void aGpxFileCannotPullInAnother() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "<wpt lat='1' lon='2'/>");
    Path gpx =
        file(
            "<?xml version='1.0'?><!DOCTYPE gpx [<!ENTITY e SYSTEM '"
                + other.toUri()
                + "'>]><gpx>&e;</gpx>");
    assertThatThrownBy(() -> outcomes(gpx)).isInstanceOf(UnreadableInput.class);
  }

  @Test
  void whatIsNoPointIsRejected() throws IOException {
    assertThat(
            outcomes(
                file("wkt\nPOINT (1 2)\n\"LINESTRING (1 2, 3 4)\"\nPOINT EMPTY\nPOINT (3 4)\n")))
        .containsExactly("insert", "missing-point", "missing-point", "insert");
    assertThat(outcomes(file("n,embedding\n1,[1. 2. 3. 4.]\n2,[1. 2. ... 4.]\n3,[1. 2. 3. 5.]\n")))
        .containsExactly("insert", "bad-number", "insert");
  }

  @Test
  void fuzzedFilesGiveEventsRejectsOrAClearError() throws IOException {
    List<Path> seeds = ReadingCase.all().stream().map(ReadingCase::file).distinct().toList();
    byte[] awkward = "\"'\\{}[]()<>/,;:.-+eE \n\t09".getBytes(UTF_8);
    Random random = new Random(1);
    int rounds = 100 * Integer.getInteger("kcenter.seeds", 30);
    int readable = 0;
    for (int round = 0; round < rounds; round++) {
      Path seed = seeds.get(round % seeds.size());
      byte[] bytes = Files.readAllBytes(seed);
      for (int change = random.nextInt(5); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(3) == 0
                ? (byte) random.nextInt()
                : awkward[random.nextInt(awkward.length)];
      }
      Path fuzzed =
          Files.write(
              folder.resolve("input"),
              random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      Throwable thrown = catchThrowable(() -> outcomes(fuzzed));
      readable += thrown == null ? 1 : 0;
      if (thrown != null && !(thrown instanceof UnreadableInput)) {
        throw new AssertionError("round " + round + " of " + seed, thrown);
      }
    }
    assertThat(readable).isBetween(rounds / 2, rounds - 1);
  }
}
