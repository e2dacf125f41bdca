package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Java processes for the tests of the packaged jars; closing kills them all. */
final class Processes implements AutoCloseable {
  static final Path JAR = Path.of("target/kcenter.jar").toAbsolutePath();
  static final Path JOB_JAR = Path.of("../flink-job/target/kcenter-job.jar").toAbsolutePath();

  private final Path folder;
  private final List<Process> started = new ArrayList<>();

  Processes(Path folder) {
    this.folder = folder;
  }

  /** Starts Java in the folder; what it prints goes to NAME.out and NAME.err there. */
  Process java(String name, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp"))));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .compute(
            "FLINK_CONF_DIR",
            (variable, inherited) ->
                Files.exists(folder.resolve("config.yaml")) ? folder.toString() : null);
    return start(name, builder);
  }

  Process start(String name, ProcessBuilder builder) throws IOException {
    Process process =
        builder
            .redirectOutput(folder.resolve(name + ".out").toFile())
            .redirectError(folder.resolve(name + ".err").toFile())
            .start();
    started.add(process);
    return process;
  }

  Process kcenter(String name, String line, String... jvmOptions) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(jvmOptions));
    arguments.addAll(
        List.of("-Xmx256m", "-Dkcenter.cache=" + folder.resolve("cache"), "-jar", JAR.toString()));
    arguments.addAll(List.of(line.split(" ", 0)));
    return java(name, arguments.toArray(String[]::new));
  }

  String read(String file) {
    try {
      return Files.exists(folder.resolve(file))
          ? new String(Files.readAllBytes(folder.resolve(file)), UTF_8)
          : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Console finish(String name, Process process) throws InterruptedException {
    assertThat(process.waitFor(4, TimeUnit.MINUTES)).as(name + " ends").isTrue();
    return new Console(process.exitValue(), read(name + ".out"), read(name + ".err"));
  }

  @Override
  public void close() {
    started.forEach(Processes::kill);
  }

  /** Sends SIGKILL to a process and all that it has started. */
  static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
