package io.kcenter.formats.detect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.model.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * One line of {@code readings/cases.jsonl}: a file, and its right reading, what the run must say,
 * or both.
 *
 * @param alsoAsJob whether {@code cli} runs it through a job too, as it does all that have options
 */
public record ReadingCase(
    Path file,
    List<String> options,
    boolean alsoAsJob,
    String metric,
    List<List<Double>> points,
    List<String> says) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Returns the cases of a module, to the tests of any module. */
  public static List<ReadingCase> of(String module) throws IOException {
    Path folder = Path.of("..", module, "src/test/resources/readings");
    List<ReadingCase> cases = new ArrayList<>();
    for (String text : Files.readAllLines(folder.resolve("cases.jsonl"))) {
      JsonNode line = JSON.readTree(text);
      List<String> options = texts(line.get("options"));
      cases.add(
          new ReadingCase(
              folder.resolve(line.get("file").asText()),
              options,
              !options.isEmpty() || line.path("alsoAsJob").asBoolean(),
              line.path("metric").asText(),
              elements(line.path("points")).map(ReadingCase::numbers).toList(),
              texts(line.path("says"))));
    }
    return cases;
  }

  private static List<String> texts(JsonNode array) {
    return elements(array).map(JsonNode::asText).toList();
  }

  public static List<Double> numbers(JsonNode array) {
    return elements(array).map(JsonNode::asDouble).toList();
  }

  /** The options, each after a space. */
  public String arguments() {
    return options.stream().map(option -> " " + option).collect(Collectors.joining());
  }

  private Flags flags() {
    return Flags.of(options.toArray(String[]::new));
  }

  public boolean isJson() {
    return file.toString().matches(".*jsonl?");
  }

  /** Returns a JSON file as the records of a topic. */
  public List<String> messages() throws IOException {
    return file.toString().endsWith("jsonl")
        ? Files.readAllLines(file)
        : List.of(Files.readString(file));
  }

  /** An ordinary file, which needs no option and leaves no doubt, is also read quietly. */
  public void assertReadFromFile() {
    if (!says.isEmpty()) {
      assertSaid(() -> Transcript.ofFile(file, flags()));
    }
    if (metric.isEmpty()) {
      return;
    }
    Transcript read = Transcript.ofFile(file, flags());
    assertReadAs(read.metric, pointsLeft(read));
    if (options.isEmpty() && says.isEmpty()) {
      assertThat(read.records).allMatch(Event.Insert.class::isInstance);
      assertThat(read.said)
          .filteredOn(line -> !line.contains("holds no operation"))
          .singleElement()
          .asString()
          .startsWith("reading ");
    }
  }

  void assertReadFromTopic() throws IOException {
    List<String> messages = messages();
    if (!says.isEmpty()) {
      assertSaid(() -> Transcript.ofTopic(messages, flags()));
      return;
    }
    Transcript read = Transcript.ofTopic(messages, flags());
    assertReadAs(read.metric, pointsLeft(read));
  }

  /** The words may come in a refusal, a notice, a reject, or the counts with which a run ends. */
  private void assertSaid(Supplier<Transcript> reading) {
    String said;
    try {
      Transcript read = reading.get();
      int applied = read.events().size();
      said =
          "%s\n%d applied, %d rejected"
              .formatted(String.join("\n", read.said), applied, read.records.size() - applied);
    } catch (UnreadableInput refusal) {
      said = refusal.getMessage();
    }
    assertThat(said).contains(says);
  }

  /** Returns the points that no later event replaces or deletes, and that outlast the --ttl. */
  private List<List<Double>> pointsLeft(Transcript read) {
    Map<List<String>, Event.Insert<double[]>> live = new HashMap<>();
    for (Event<double[]> event : read.events()) {
      if (event instanceof Event.Delete<double[]> delete) {
        live.remove(List.of(delete.key(), delete.id()));
      } else {
        Event.Insert<double[]> insert = (Event.Insert<double[]>) event;
        live.put(List.of(insert.key(), insert.id()), insert);
      }
    }
    if (flags().has("--ttl")) {
      long ttl = Duration.parse("PT" + flags().get("--ttl")).toMillis();
      long end = read.events().stream().mapToLong(Event::time).max().orElseThrow();
      live.values().removeIf(insert -> end - insert.time() >= ttl);
    }
    assertThat(live.values().stream().map(Event::key).distinct()).as("the keys").hasSize(1);
    return live.values().stream()
        .map(insert -> Arrays.stream(insert.point()).boxed().toList())
        .toList();
  }

  public void assertReadAs(String foundMetric, Collection<List<Double>> foundPoints) {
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
