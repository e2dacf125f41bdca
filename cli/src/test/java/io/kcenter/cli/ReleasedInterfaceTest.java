package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.job.console.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * What scripts rely on. The lists in {@code src/test/resources/released} were printed from the
 * released jar; a release adds lines to them, and none is ever removed.
 */
class ReleasedInterfaceTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  /** Each option as its command, its name, how many values it takes, and whether it is needed. */
  static List<String> options() {
    List<String> lines = new ArrayList<>();
    CommandLine main = Commands.of(Main.class);
    for (CommandLine command :
        Stream.concat(Stream.of(main), main.getSubcommands().values().stream()).toList()) {
      for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
        for (String name : option.names()) {
          lines.add(
              String.join(
                  " ",
                  command.getCommandName(),
                  name,
                  option.arity().toString(),
                  option.isMultiValue() ? "repeatable" : "once",
                  option.required() ? "required" : "optional"));
        }
      }
    }
    return lines;
  }

  /** Runs events that use every input field, and returns each output field with its JSON type. */
  static Set<String> fields(Path folder) throws IOException {
    Console.run(
        "run --k 1 --every-events 2 --sizes --sample 2 --input "
            + RELEASED.resolve("events.jsonl")
            + " --output "
            + folder.resolve("snapshot")
            + " --rejects "
            + folder.resolve("reject")
            + " --assignments "
            + folder.resolve("assignment"));
    Set<String> fields = new TreeSet<>();
    for (String output : List.of("snapshot", "reject", "assignment")) {
      Files.readAllLines(folder.resolve(output))
          .forEach(line -> collect(output, Console.parse(line), fields));
    }
    return fields;
  }

  private static void collect(String path, JsonNode value, Set<String> fields) {
    fields.add(path + " " + value.getNodeType());
    if (path.matches(".*\\.(key|queryId|trigger|algorithm|metric|reason|k|epsilon|points)")) {
      fields.add(path + " = " + value);
    }
    if (value.isArray()) {
      value.forEach(element -> collect(path + "[]", element, fields));
    }
    value
        .properties()
        .forEach(field -> collect(path + "." + field.getKey(), field.getValue(), fields));
  }

  @Test
  void everyReleasedOptionIsStillTaken() throws IOException {
    List<String> released = Files.readAllLines(RELEASED.resolve("options.txt"));
    assertThat(options())
        .containsAll(released)
        .filteredOn(option -> option.endsWith("required"))
        .isSubsetOf(released);
  }

  @Test
  void everyReleasedFieldIsStillReadAndWritten() throws IOException {
    assertThat(fields(folder)).containsAll(Files.readAllLines(RELEASED.resolve("fields.txt")));
  }
}
