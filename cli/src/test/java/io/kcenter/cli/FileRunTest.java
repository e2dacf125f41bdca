package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class FileRunTest {
  @TempDir Path folder;

  private Path file(String name, Stream<String> lines) throws IOException {
    return Files.write(folder.resolve(name), lines.toList());
  }

  @Test
  void aFileInAnyTimeOrderGivesTheSortedFilesResultInBothModes() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      rows.add(
          "k"
              + random.nextInt(3)
              + ",p"
              + random.nextInt(300)
              + ","
              + (1_600_000_000 + random.nextInt(2000))
              + ","
              + random.nextInt(99)
              + ","
              + random.nextInt(99));
    }
    Path shuffled =
        file(
            "shuffled.csv",
            Stream.concat(Stream.of("key,id,time,x,y", "k0,glitch,2999-01-01,0,0"), rows.stream()));
    Path sorted =
        file(
            "sorted.csv",
            Stream.concat(
                Stream.of("key,id,time,x,y"),
                rows.stream().sorted(Comparator.comparing(row -> row.split(",", -1)[2]))));
    String run = "run --every 1m --ttl 5m --k 3 --input ";
    List<JsonNode> expected = Console.run(run + sorted).snapshots();
    assertThat(expected).hasSizeGreaterThan(90);
    Console unsorted = Console.run(run + shuffled);
    assertThat(unsorted.snapshots()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(unsorted.err())
        .contains("future-time", "shuffled.csv:2", "5,000 applied, 1 rejected");
    assertThat(
            Console.run(run + shuffled + " -Dexecution.runtime-mode=BATCH --parallelism 2")
                .snapshots())
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void rejectsAndLabelsGoToTheirFiles() throws IOException {
    Path events =
        file(
            "events.jsonl",
            Stream.of(
                "{\"id\":7,\"point\":[1,0]}",
                "{\"point\":[0,0]}",
                "{\"id\":\"7\",\"point\":[0,1]}",
                "{\"id\":\"007\",\"point\":[0,2]}"));
    Console run =
        Console.run(
            "run --metric angular --every-events 1 --input "
                + events
                + " --rejects "
                + folder.resolve("r")
                + " --assignments "
                + folder.resolve("a"));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.snapshots())
        .extracting(snapshot -> snapshot.get("points").asInt())
        .containsExactly(1, 1, 2, 2);
    assertThat(Files.readString(folder.resolve("r")))
        .contains("zero-vector", "events.jsonl:2")
        .hasLineCount(1);
    assertThat(Files.readAllLines(folder.resolve("a")))
        .map(line -> Console.parse(line).get("outside").asBoolean())
        .containsExactly(false, true, false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--k 0|k must be at least 1",
        "--k many|'many'",
        "--epsilon -1|epsilon",
        "--metric cosine|unknown metric",
        "--every 10|not a duration",
        "--nonsense|unknown option --nonsense",
        "--topic t|either --input",
        "--shards 2 --sizes|cannot be combined with shards",
        "--algorithm euclidean --metric manhattan|Euclidean space",
        "--time event|no time field",
        "--follow-clock|needs --time event",
        "--output %s|also the input",
        "--output %s/x/y|does not exist"
      })
  void aWrongOptionIsOneLine(String options, String words) throws IOException {
    Path points = file("points.csv", Stream.of("x,y", "1,2"));
    Console.run("run --input " + points + " " + options.replace("%s", points.toString()))
        .assertOneLine(2, words);
  }

  @Test
  void unreadableInputIsOneLine() throws IOException {
    Console.run("run --input " + folder.resolve("missing.csv")).assertOneLine(2, "no such file");
    Console.run("run --input " + folder).assertOneLine(2, "folder");
    Console.run(
            "run --input "
                + Files.write(folder.resolve("cut.gz"), new byte[] {0x1f, (byte) 0x8b, 8}))
        .assertOneLine(2, "cut.gz");
  }

  @Test
  void aRejectedRecordExpiresNoWindow() throws IOException {
    Path events =
        file(
            "events.jsonl",
            Stream.concat(
                IntStream.range(0, 1022)
                    .mapToObj(i -> "{\"id\":" + i + ",\"point\":[1,1],\"time\":1600000000}"),
                Stream.of(
                    "{\"key\":\"other\",\"point\":[1,91],\"time\":1600003600}",
                    "{\"key\":\"other\",\"point\":[1,92],\"time\":1600003600}",
                    "{\"op\":\"delete\",\"id\":0}")));
    assertThat(Console.run("run --metric haversine --ttl 1m --input " + events).snapshots())
        .singleElement()
        .matches(s -> s.get("points").asInt() == 1021);
  }
}
