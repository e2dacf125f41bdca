package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.embedded.EmbeddedKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.configuration.YamlParserUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** What the manual tells people to do, on Flink's own scripts, SQL client and Python. */
@EnabledIfEnvironmentVariable(named = Distribution.VARIABLE, matches = ".+")
class DistributionIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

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
  void theComposeFilesCommandAnswersIsKilledAndResumes() throws Exception {
    JsonNode compose =
        Console.JSON.valueToTree(
            YamlParserUtils.loadYamlFile(
                Distribution.PROJECT.resolve("docker/docker-compose.yml").toFile()));
    Distribution flink =
        new Distribution(
            folder,
            processes,
            compose
                .at("/x-flink/environment/FLINK_PROPERTIES")
                .asText()
                .lines()
                .map(line -> line.split(": ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    Files.copy(Processes.JOB_JAR, flink.home.resolve("usrlib/kcenter-job.jar"));
    int[] ports = EmbeddedKafka.freePorts(2);
    try (EmbeddedKafka kafka =
            EmbeddedKafka.start(folder.resolve("kafka"), ports[0], ports[1], Map.of());
        Topics topics = new Topics(kafka.servers())) {
      for (String topic : List.of("events", "snapshots", "rejects")) {
        topics.create(topic, 2, Map.of());
      }
      // The image's entry point starts the script that the command's first word names.
      List<String> commands =
          Stream.of("jobmanager", "taskmanager")
              .map(service -> compose.at("/services/" + service + "/command").asText())
              .map(command -> command.replaceFirst("^\\S+", "$0.sh start-foreground"))
              .map(command -> command.replace("kafka:19092", kafka.servers()))
              .map(command -> command.replace("file:///", folder.toUri().toString()))
              .toList();
      for (int life = 1; life <= 2; life++) {
        List<Process> started =
            List.of(
                flink.start("jobmanager" + life, commands.get(0)),
                flink.start("taskmanager" + life, commands.get(1)));
        for (int i = 0; i < 20; i++) {
          topics.send("events", null, "{'id':'%d-%d','point':[%d,%d]}".formatted(life, i, i, life));
        }
        String query = "q" + life;
        topics.send("events", null, "{'op':'query','queryId':'" + query + "'}");
        topics.await("snapshots", found -> answers(found).containsKey(query));
        started.forEach(Processes::kill);
      }
      // Starting afresh would have answered the first query twice.
      assertThat(answers(topics.committed("snapshots")))
          .isEqualTo(Map.of("q1", List.of(20), "q2", List.of(40)));
      assertThat(processes.read("jobmanager2.out")).contains("Restoring job");
      assertThat(topics.committed("rejects")).isEmpty();
    }
  }

  /** Returns the points that the answers to each query counted. */
  private static Map<String, List<Integer>> answers(List<JsonNode> snapshots) {
    return snapshots.stream()
        .filter(snapshot -> snapshot.has("queryId"))
        .collect(
            Collectors.groupingBy(
                snapshot -> snapshot.get("queryId").asText(),
                Collectors.mapping(
                    snapshot -> snapshot.get("points").asInt(), Collectors.toList())));
  }

  @Test
  void aSessionClusterRunsTheJobAndTheReadmesSql() throws Exception {
    Distribution flink = new Distribution(folder, processes, Map.of());
    flink.start("jobmanager", "jobmanager.sh start-foreground");
    flink.start("taskmanager", "taskmanager.sh start-foreground");
    Topics.until(
        "the cluster", () -> processes.read("taskmanager.out").contains("Successful registration"));
    // Of 21 vehicles on the equator, 20 centers leave out one of the two that are 111.195 m apart.
    List<String> rows =
        IntStream.rangeClosed(0, 20)
            .mapToObj(i -> "v" + i + ",north," + (i == 20 ? 0.001 : i) + ",0")
            .toList();

    Path table =
        Files.write(
            folder.resolve("table.csv"),
            Stream.concat(Stream.of("id,fleet,lon,lat"), rows.stream()).toList());
    Path output = folder.resolve("snapshots.jsonl");
    Console job =
        flink.run(
            "job",
            "flink run " + Processes.JOB_JAR + " --k 20 --input " + table + " --output " + output);
    assertThat(job.status()).as(job.err()).isZero();
    assertThat(Console.parse(Files.readString(output)).get("radius").asDouble())
        .isBetween(111.19, 111.2);

    Path init =
        Files.writeString(
            folder.resolve("init.sql"),
            """
            SET 'sql-client.execution.result-mode' = 'tableau';
            SET 'table.display.max-column-width' = '60';
            CREATE TABLE vehicles (id STRING, fleet STRING, lon DOUBLE, lat DOUBLE)
            WITH ('connector' = 'filesystem', 'path' = '%s', 'format' = 'csv');
            """
                .formatted(Files.write(folder.resolve("vehicles.csv"), rows)));
    Path script = Files.writeString(folder.resolve("readme.sql"), block("README.md", "sql"));
    Console sql =
        flink.run(
            "sql",
            "sql-client.sh -i " + init + " -f " + script + " -hist " + folder.resolve("history"));
    assertThat(sql.out())
        .doesNotContain("[ERROR]")
        .containsPattern("north \\| +\\(21, 0, 111\\.19");
  }

  @Test
  void thePythonExampleIsTheManualsAndFindsWhatSolveDoes() throws Exception {
    assertThat(block("docs/sql.md", "python"))
        .isEqualTo(Files.readString(Distribution.PROJECT.resolve("examples/hubs.py")));
    Console python = new Distribution(folder, processes, Map.of()).python("examples/hubs.py");

    Console solve = Console.run("solve ../examples/towns.csv --k 3 --gap 0 --json");
    long radius = Math.round(Console.parse(solve.out()).get("radius").asDouble());
    assertThat(python.out().lines().toList())
        .as(python.err())
        .hasSize(3)
        .allMatch(line -> line.endsWith(": " + radius + " m"));
  }

  private static String block(String page, String language) throws IOException {
    Matcher block =
        Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Distribution.PROJECT.resolve(page)));
    assertThat(block.find()).isTrue();
    return block.group(1);
  }
}
