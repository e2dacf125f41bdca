package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * One line of {@code readings/cases.jsonl}: a file, and either its right reading or what the run
 * must say.
 */
record ReadingCase(
    Path file, List<String> options, String metric, List<List<Double>> points, List<String> says) {
  static List<ReadingCase> all() throws IOException {
    Path folder = Path.of("src/test/resources/readings");
    return Files.readAllLines(folder.resolve("cases.jsonl")).stream()
        .map(Console::parse)
        .map(
            line ->
                new ReadingCase(
                    folder.resolve(line.get("file").asText()),
                    texts(line.get("options")),
                    line.path("metric").asText(),
                    elements(line.path("points")).map(ReadingCase::numbers).toList(),
                    texts(line.path("says"))))
        .toList();
  }

  private static List<String> texts(JsonNode array) {
    return elements(array).map(JsonNode::asText).toList();
  }

  static List<Double> numbers(JsonNode array) {
    return elements(array).map(JsonNode::asDouble).toList();
  }

  /** The options, each after a space. */
  String arguments() {
    return options.stream().map(option -> " " + option).collect(Collectors.joining());
  }

  void assertReadBy(Console run) {
    if (!says.isEmpty()) {
      assertThat(run.err()).contains(says);
      return;
    }
    JsonNode last = run.snapshots().get(run.snapshots().size() - 1);
    assertReadAs(
        last.get("metric").asText(),
        last.get("centers").findValues("point").stream().map(ReadingCase::numbers).toList());
  }

  void assertReadAs(String foundMetric, Collection<List<Double>> foundPoints) {
    assertThat(foundMetric).isEqualTo(metric);
    assertThat(foundPoints)
        .map(ReadingCase::asFloats)
        .containsExactlyInAnyOrderElementsOf(points.stream().map(ReadingCase::asFloats).toList());
  }

  /** Some files hold single precision. */
  private static List<Float> asFloats(List<Double> point) {
    return point.stream().map(Double::floatValue).toList();
  }

  @Override
  public String toString() {
    return file.getFileName() + arguments();
  }

  private static Stream<JsonNode> elements(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }
}
