package io.kcenter.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import io.kcenter.cli.embedded.EmbeddedKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.GlobalConfiguration;

/** A private copy of Flink's own distribution, from conda-forge's {@code apache-flink}. */
final class Distribution {
  /** Names the folder that the package was installed in. */
  static final String VARIABLE = "KCENTER_FLINK_PREFIX";

  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  final Path home;
  private final Path prefix = Path.of(System.getenv(VARIABLE));
  private final Processes processes;

  /** Its configuration is the shipped one with some settings, on free ports of the loopback. */
  Distribution(Path folder, Processes processes, Map<String, String> settings) throws IOException {
    this.processes = processes;
    home = folder.resolve("flink");
    Path shipped =
        listed(prefix.resolve("lib")).stream()
            .map(python -> python.resolve("site-packages/pyflink"))
            .filter(Files::isDirectory)
            .findFirst()
            .orElseThrow();
    for (String part : List.of("bin", "conf", "lib", "opt", "log", "plugins", "usrlib")) {
      Path target = Files.createDirectories(home.resolve(part));
      if (part.equals("bin") || part.equals("conf")) {
        // The scripts take the place where they really are for their home.
        for (Path file : listed(shipped.resolve(part))) {
          Files.copy(file, target.resolve(file.getFileName()), COPY_ATTRIBUTES);
        }
      } else if (part.equals("lib") || part.equals("opt")) {
        for (Path file : listed(shipped.resolve(part))) {
          Files.createSymbolicLink(target.resolve(file.getFileName()), file);
        }
      }
    }
    Configuration config = GlobalConfiguration.loadConfiguration(home.resolve("conf").toString());
    settings.forEach(config::setString);
    Stream.of(
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host",
            "rest.address",
            "rest.bind-address",
            "sql-gateway.endpoint.rest.bind-address")
        .forEach(key -> config.setString(key, "127.0.0.1"));
    int[] ports = EmbeddedKafka.freePorts(2);
    config.setString("jobmanager.rpc.port", Integer.toString(ports[0]));
    config.setString("rest.port", Integer.toString(ports[1]));
    config.setString("io.tmp.dirs", folder.toString());
    config.setString("cluster.registration.error-delay", "500ms");
    Files.write(
        home.resolve("conf/config.yaml"),
        ConfigurationUtils.convertConfigToWritableLines(config, true));
  }

  private static List<Path> listed(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** Starts one of the scripts in {@code bin}, in the project's root. */
  Process start(String name, String line) throws IOException {
    List<String> words = new ArrayList<>(List.of(line.strip().split("\\s+", 0)));
    words.set(0, home.resolve("bin").resolve(words.get(0)).toString());
    return start(name, words);
  }

  Console run(String name, String line) throws Exception {
    return processes.finish(name, start(name, line));
  }

  Console python(String script) throws Exception {
    return processes.finish(
        "python", start("python", List.of(prefix.resolve("bin/python").toString(), script)));
  }

  private Process start(String name, List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(PROJECT.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "FLINK_HOME", home.toString(),
                "FLINK_CONF_DIR", home.resolve("conf").toString(),
                "FLINK_PID_DIR", home.resolve("log").toString(),
                "JAVA_HOME", System.getProperty("java.home"),
                "JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1"));
    return processes.start(name, builder);
  }
}
