package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.job.Checkpoints;
import io.kcenter.roads.internal.Town;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jars, run from another folder with a heap of 256 MB. */
class JarIT {
  @TempDir Path folder;
  private Processes processes;

  @BeforeEach
  void open() {
    processes = new Processes(folder);
  }

  @AfterEach
  void close() {
    processes.close();
  }

  @Test
  void theDemoEndsQuietlyCleansUpAndListensOnLoopbackAlone() throws Exception {
    Process process = processes.kcenter("demo", "demo");
    Set<String> addresses = new TreeSet<>();
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      addresses.addAll(listeningAddresses(process));
    }
    Console demo = processes.finish("demo", process);
    assertThat(demo.status()).isZero();
    assertThat(demo.err()).isEmpty();
    assertThat(demo.out())
        .contains("interval", "query", "kcenter-demo.html")
        .containsPattern("refined, and proven (the best|within [0-2](\\.\\d)?%).*\\s+Every quake");
    assertThat(folder.resolve("kcenter-demo.html")).isNotEmptyFile();
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    if (Files.exists(Path.of("/proc/net/tcp"))) {
      assertThat(addresses).isNotEmpty().allMatch(address -> address.endsWith("0100007F"));
    }
  }

  /** Returns the addresses of a process's listening sockets, as Linux writes them. */
  private static List<String> listeningAddresses(Process process) {
    Set<String> sockets = new HashSet<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of("/proc/" + process.pid() + "/fd"))) {
      for (Path file : files) {
        sockets.add(Files.readSymbolicLink(file).toString());
      }
      List<String> table = new ArrayList<>(Files.readAllLines(Path.of("/proc/net/tcp")));
      table.addAll(
          Files.exists(Path.of("/proc/net/tcp6"))
              ? Files.readAllLines(Path.of("/proc/net/tcp6"))
              : List.of());
      return table.stream()
          .map(line -> line.strip().split("[\\s]+", -1))
          .filter(
              fields -> fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]"))
          .map(fields -> fields[1].split(":", -1)[0])
          .toList();
    } catch (IOException | DirectoryIteratorException fileClosedMeanwhile) {
      return List.of();
    }
  }

  @Test
  void standardInputIsStreamedAndAGigabyteLineIsOneReject() throws Exception {
    // The optimising compiler halves the time to skip a gigabyte.
    Process process =
        processes.kcenter("run", "run --input - --every-events 1", "-XX:TieredStopAtLevel=4");
    try (OutputStream in = process.getOutputStream()) {
      in.write("{\"point\":[1]}\n".getBytes(UTF_8));
      in.flush();
      Topics.until(
          "a snapshot while the input is open", () -> processes.read("run.out").contains("count"));
      byte[] megabyte = "x".repeat(1 << 20).getBytes(UTF_8);
      for (int i = 0; i < 1024; i++) {
        in.write(megabyte);
      }
      in.write("\n{\"point\":[2]}\n".getBytes(UTF_8));
    }
    Console run = processes.finish("run", process);
    assertThat(run.snapshots()).hasSize(3);
    assertThat(run.err()).contains("--max-record-size", "stdin:2", "2 applied, 1 rejected");
  }

  @Test
  void aStoppedRunResumesAndWritesEachSnapshotOnce() throws Exception {
    Random random = new Random(1);
    Files.write(
        folder.resolve("points.csv"),
        Stream.concat(
                Stream.of("time,x,y"),
                IntStream.range(0, 300_000)
                    .mapToObj(
                        i ->
                            (1_600_000_000 + i)
                                + ","
                                + random.nextInt(9999)
                                + ","
                                + random.nextInt(9999)))
            .toList());
    String run = "run --input points.csv --every 1m --ttl 2h --output ";
    Process stopped = processes.kcenter("stopped", run + "resumed.jsonl --checkpoint-dir state");
    Topics.until("some output", () -> !processes.read("resumed.jsonl").isEmpty());
    stopped.toHandle().destroy();
    Console first = processes.finish("stopped", stopped);
    assertThat(first.status()).as(first.err()).isZero();
    assertThat(first.err()).contains("the next run resumes");
    assertThat(processes.read("resumed.jsonl")).doesNotContain("\"end\"");
    assertThat(
            processes
                .finish(
                    "resumed",
                    processes.kcenter("resumed", run + "resumed.jsonl --checkpoint-dir state"))
                .err())
        .contains("resuming from");
    assertThat(processes.finish("whole", processes.kcenter("whole", run + "whole.jsonl")).status())
        .isZero();
    assertThat(folder.resolve("resumed.jsonl"))
        .isNotEmptyFile()
        .hasSameBinaryContentAs(folder.resolve("whole.jsonl"));
  }

  @Test
  void theClusterJarHoldsNeitherFlinkNorABroker() throws IOException {
    try (JarFile jar = new JarFile(Processes.JOB_JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("io/kcenter/job/JobMain.class")
          .noneMatch(
              name ->
                  name.matches(
                      "(kafka|scala|org/apache/flink/runtime|org/slf4j|com/graphhopper|io/kcenter/roads)/.*"));
    }
  }

  @Test
  void aResumeAfterAKillWarnsOfDataLossOnlyIfThereCanBeAny() throws Exception {
    try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of());
        Topics topics = new Topics(kafka.servers())) {
      String in = topics.create();
      String out = topics.create();
      String run =
          "run --bootstrap-servers "
              + kafka.servers()
              + " --topic "
              + in
              + " --output-topic "
              + out
              + " --every-events 1 --checkpoint-interval 1s --checkpoint-dir ";
      Process killed = processes.kcenter("killed", run + "fresh");
      // Transactional ids are used again from the third transaction on.
      for (int round = 1; round <= 4; round++) {
        topics.send(in, null, "{'point':[" + round + "]}");
        int wanted = round;
        topics.await(out, found -> found.size() >= wanted);
      }
      killed.destroyForcibly().waitFor();
      topics.fenceAllTransactions();
      FileUtils.copy(
          new org.apache.flink.core.fs.Path(folder.resolve("fresh").toUri()),
          new org.apache.flink.core.fs.Path(folder.resolve("stale").toUri()),
          false);
      Files.setLastModifiedTime(
          Path.of(
              Checkpoints.latest(folder.resolve("stale").toString())
                  .orElseThrow()
                  .getPath()
                  .toUri()),
          FileTime.fromMillis(0));
      int sent = 4;
      for (String checkpoints : List.of("fresh", "stale")) {
        topics.send(in, null, "{'op':'query','queryId':'" + checkpoints + "'}");
        Process resumed = processes.kcenter(checkpoints, run + checkpoints);
        int wanted = ++sent;
        topics.await(out, found -> found.size() >= wanted);
        resumed.destroyForcibly().waitFor();
      }
      assertThat(processes.read("fresh.err")).contains("resuming from").doesNotContain("data loss");
      assertThat(processes.read("stale.err")).contains("data loss");
    }
  }

  @Test
  void twoFirstRunsOnRoadsImportThemOnce() throws Exception {
    Town.OLD.writeTo(folder.resolve("town.osm.pbf"));
    Files.writeString(folder.resolve("a.csv"), "lon,lat\n10,50\n10.004,50\n");
    String line = "solve a.csv --roads town.osm.pbf --k 1";
    Process first = processes.kcenter("first", line);
    Console second = processes.finish("second", processes.kcenter("second", line));

    assertThat(processes.finish("first", first).out())
        .isEqualTo(second.out())
        .contains(" s of a center");
    assertThat(processes.read("first.err") + second.err())
        .containsOnlyOnce("importing town.osm.pbf");
  }
}
