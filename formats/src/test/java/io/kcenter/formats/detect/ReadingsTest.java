package io.kcenter.formats.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.formats.UnreadableInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
@Tag("slow")
class ReadingsTest {
  @TempDir Path folder;

  static List<ReadingCase> cases() throws IOException {
    return ReadingCase.of("formats");
  }

  static Stream<ReadingCase> jsonCases() throws IOException {
    return cases().stream().filter(ReadingCase::isJson);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileIsReadRightOrSaysWhatDecides(ReadingCase reading) {
    reading.assertReadFromFile();
  }

  @ParameterizedTest
  @MethodSource("jsonCases")
  void eachJsonCaseReadsTheSameFromATopic(ReadingCase reading) throws IOException {
    reading.assertReadFromTopic();
  }

  private static List<String> outcomes(Path file, String... options) {
    return Transcript.ofFile(file, Flags.of(options)).outcomes();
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
    String large = "x".repeat(300);
    assertThat(
            outcomes(
                file(
                    "<gpx><wpt lat='1' lon='2'><name>"
                        + large
                        + "</name></wpt><wpt lat='1' lon='3'/></gpx>"),
                "--max-record-size",
                "200b"))
        .containsExactly("limit", "insert");
    assertThat(
            outcomes(
                file(String.join(" 0.1 0.2 0.3\n", "a", "b", large, "c", "")),
                "--max-record-size",
                "200b",
                "--format",
                "words"))
        .containsExactly("insert", "insert", "limit", "insert");
    assertThat(
            outcomes(
                file("{\"lat\":[1,2],\"lon\":[3,4],\"name\":[\"a\",\"" + large + "\"]}"),
                "--max-record-size",
                "200b",
                "--format",
                "columns"))
        .containsExactly("insert", "limit");
    Path matrix = Path.of("src/test/resources/readings/numpy-fortran.npy");
    assertThatThrownBy(() -> outcomes(matrix, "--max-record-size", "8b"))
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
  void whatIsNoPlaceIsRejected() throws IOException {
    assertThat(
            outcomes(
                file("wkt\nPOINT (1 2)\n\"MULTIPOINT (1 2, 3 4)\"\nPOINT EMPTY\nPOINT (3 4)\n")))
        .containsExactly("insert", "missing-point", "missing-point", "insert");
    assertThat(outcomes(file("n,embedding\n1,[1. 2. 3. 4.]\n2,[1. 2. ... 4.]\n3,[1. 2. 3. 5.]\n")))
        .containsExactly("insert", "bad-number", "insert");
  }

  @Tag("slow")
  @Test
  void fuzzedFilesGiveEventsRejectsOrAClearError() throws IOException {
    int rounds = 100 * Integer.getInteger("kcenter.seeds", 30);
    assertThat(Fuzzer.countReadable(cases(), rounds, folder)).isBetween(rounds / 2, rounds - 1);
  }
}
