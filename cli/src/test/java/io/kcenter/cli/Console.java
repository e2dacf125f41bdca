package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kcenter.formats.detect.ReadingCase;
import io.kcenter.job.RunOptions;
import io.kcenter.job.console.Commands;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.util.function.ThrowingRunnable;

/** What one command printed, and how it ended. */
record Console(int status, String out, String err) {
  static final ObjectMapper JSON = new ObjectMapper();

  /** Runs a command line, split at spaces, in this process. */
  static Console run(String line) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    ByteArrayOutputStream notices = new ByteArrayOutputStream();
    System.setOut(new PrintStream(data, true, UTF_8));
    System.setErr(new PrintStream(notices, true, UTF_8));
    try {
      return new Console(
          Main.execute(line.split(" ", 0)), data.toString(UTF_8), notices.toString(UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Returns what some work prints for people. */
  static String errOf(ThrowingRunnable<Exception> work) throws Exception {
    PrintStream err = System.err;
    ByteArrayOutputStream notices = new ByteArrayOutputStream();
    System.setErr(new PrintStream(notices, true, UTF_8));
    try {
      work.run();
    } finally {
      System.setErr(err);
    }
    return notices.toString(UTF_8);
  }

  static RunOptions options(String line) {
    RunOptions options = new RunOptions();
    Commands.of(options).parseArgs(line.split(" ", 0));
    return options;
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<JsonNode> snapshots() {
    assertThat(status).as(err).isIn(0, 3);
    return out.lines().map(Console::parse).toList();
  }

  /** Each key's last snapshot, as its centers' ids and points in the order of the ids. */
  Map<String, String> centers() {
    Map<String, String> byKey = new TreeMap<>();
    for (JsonNode snapshot : snapshots()) {
      byKey.put(
          snapshot.get("key").asText(),
          snapshot.get("centers").findParents("id").stream()
              .map(center -> center.get("id").asText() + center.get("point"))
              .sorted()
              .collect(Collectors.joining(" ")));
    }
    return byKey;
  }

  void assertRead(ReadingCase reading) {
    if (!reading.says().isEmpty()) {
      assertThat(err).contains(reading.says());
      return;
    }
    JsonNode last = snapshots().get(snapshots().size() - 1);
    reading.assertReadAs(
        last.get("metric").asText(),
        last.get("centers").findValues("point").stream().map(ReadingCase::numbers).toList());
  }

  void assertOneLineAfterTheReading(int expectedStatus, String... words) {
    assertThat(err).startsWith("kcenter: reading ");
    new Console(status, out, err.substring(err.indexOf('\n') + 1))
        .assertOneLine(expectedStatus, words);
  }

  void assertOneLine(int expectedStatus, String... words) {
    assertThat(status).as(err).isEqualTo(expectedStatus);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).contains(words).doesNotContain("Exception");
  }
}
