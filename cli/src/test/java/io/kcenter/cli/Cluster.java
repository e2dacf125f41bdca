package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.embedded.EmbeddedKafka;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A JobManager, a TaskManager and a broker as separate processes on loopback, and Flink's own
 * client.
 */
final class Cluster implements AutoCloseable {
  private static final String OPENS = "--add-opens=java.base/java.util=ALL-UNNAMED";
  private static final String OPENS_LANG = "--add-opens=java.base/java.lang=ALL-UNNAMED";

  /** What a Flink distribution would not have: the job jar has to bring it. */
  private static final Pattern NOT_FLINKS =
      Pattern.compile(
          "(?!.*\\.jar$).*|.*[/\\\\](kcenter|graphhopper|osm|hppc|janino|commons-compiler|kotlin|protobuf|jts|kafka|flink-connector-kafka|jackson|picocli|scala|rocksdbjni|selenium|junit)[^/\\\\]*");

  private final Path folder;
  private final Processes processes;
  private final int[] ports = EmbeddedKafka.freePorts(4);
  private final String everything = System.getProperty("java.class.path");
  private final String flink =
      Arrays.stream(everything.split(File.pathSeparator, -1))
          .filter(NOT_FLINKS.asMatchPredicate().negate())
          .collect(Collectors.joining(File.pathSeparator));
  private Process broker;
  private Process taskManager;
  private int launches;

  /** The broker's process. */
  static final class Broker {
    private Broker() {}

    public static void main(String[] arguments) throws Exception {
      EmbeddedKafka unused =
          EmbeddedKafka.start(
              Path.of("kafka").toAbsolutePath(),
              Integer.parseInt(arguments[0]),
              Integer.parseInt(arguments[1]),
              Map.of("broker.session.timeout.ms", "3000", "broker.heartbeat.interval.ms", "500"));
      System.out.println("ready");
      Thread.sleep(Duration.ofHours(2).toMillis());
    }
  }

  Cluster(Path folder) throws IOException {
    this.folder = folder;
    this.processes = new Processes(folder);
    try (InputStream template = Cluster.class.getResourceAsStream("/cluster/config.yaml")) {
      Files.writeString(
          folder.resolve("config.yaml"),
          new String(template.readAllBytes(), UTF_8).formatted(ports[2], ports[3]));
    }
    Files.writeString(
        folder.resolve("log4j2.properties"),
        "appender.e.type=Console\nappender.e.name=e\nappender.e.target=SYSTEM_ERR\nrootLogger.level=warn\nrootLogger.appenderRef.e.ref=e\n");
  }

  void start() throws IOException {
    flink(
        "jobmanager",
        "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint",
        "--configDir",
        folder.toString());
    restartTaskManager();
    restartBroker();
  }

  String servers() {
    return "127.0.0.1:" + ports[0];
  }

  private Process flink(String name, String... main) throws IOException {
    return processes.java(
        name,
        Stream.concat(
                Stream.of(
                    "-Xmx1g",
                    // As on machines of their own, no two processes share a cache.
                    "-Dkcenter.cache=" + folder.resolve("cache-" + name),
                    OPENS,
                    OPENS_LANG,
                    "-Dlog4j.configurationFile=log4j2.properties",
                    "-cp",
                    flink),
                Stream.of(main))
            .toArray(String[]::new));
  }

  /** Kills the TaskManager with SIGKILL, and starts another. */
  void restartTaskManager() throws IOException {
    kill(taskManager);
    taskManager =
        flink(
            "taskmanager" + launches++,
            "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
            "--configDir",
            folder.toString());
  }

  void restartBroker() throws IOException {
    kill(broker);
    String name = "broker" + launches++;
    broker =
        processes.java(
            name,
            "-Xmx512m",
            "-cp",
            everything,
            Broker.class.getName(),
            "" + ports[0],
            "" + ports[1]);
    Topics.until("the broker", () -> processes.read(name + ".out").contains("ready"));
  }

  private static void kill(Process process) {
    if (process != null) {
      Processes.kill(process);
    }
  }

  /** Submits the cluster jar, and returns the job's id. */
  String submit(String flinkOptions, String jobOptions) throws Exception {
    return submit(Processes.JOB_JAR, flinkOptions, jobOptions);
  }

  String submit(Path jar, String flinkOptions, String jobOptions) throws Exception {
    return client("JobID (\\w+)", "run -d " + flinkOptions + " " + jar + " " + jobOptions);
  }

  /** Stops a job, and returns its savepoint. */
  String stop(String job) throws Exception {
    return client(
        "Path: (\\S+)", "stop --savepointPath " + folder.resolve("savepoints").toUri() + " " + job);
  }

  private String client(String answer, String line) throws Exception {
    String name = "client" + launches++;
    Console client =
        processes.finish(
            name, flink(name, ("org.apache.flink.client.cli.CliFrontend " + line).split(" +", 0)));
    Matcher found = Pattern.compile(answer).matcher(client.out());
    assertThat(found.find()).as(client.out() + client.err()).isTrue();
    return found.group(1);
  }

  /** Reads a path of the JobManager's REST interface. */
  JsonNode rest(String path) {
    try (InputStream in = URI.create("http://127.0.0.1:" + ports[3] + path).toURL().openStream()) {
      return Console.JSON.readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    processes.close();
  }

  /** Ends a job without a savepoint, as the loss of its JobManager would. */
  void cancel(String job) throws Exception {
    client("(Cancelled) job", "cancel " + job);
    Topics.until(
        "the job to end", () -> rest("/jobs/" + job).get("state").asText().equals("CANCELED"));
  }
}
