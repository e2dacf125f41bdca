package io.kcenter.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.internal.solve.Conflicts;
import io.kcenter.core.internal.solve.Feature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's tables say what the code's do. */
class ManualTest {
  /** Returns the cells of each row of the table whose header starts with some text. */
  private static List<List<String>> table(String page, String header) throws IOException {
    return Files.readAllLines(Path.of("../docs", page)).stream()
        .dropWhile(line -> !line.startsWith(header))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .map(
            line -> List.of(line.replace("`", "").replaceAll("^\\| | \\|$", "").split(" \\| ", -1)))
        .toList();
  }

  private static String labels(List<Feature> features, String separator) {
    return features.stream()
        .map(feature -> feature.label("other than euclidean", option -> "--" + option))
        .collect(Collectors.joining(separator));
  }

  @Test
  void theRefusedCombinationsAreThoseOfTheTable() throws IOException {
    assertThat(table("questions.md", "| Any of |"))
        .containsExactlyElementsOf(
            Conflicts.RULES.stream()
                .map(
                    rule ->
                        List.of(
                            labels(rule.anyOf(), ", "), labels(rule.beside(), " and "), rule.why()))
                .toList());
  }

  @Test
  void everyReasonIsExplained() throws IOException {
    assertThat(
            table("formats.md", "| `reason` |").stream()
                .flatMap(row -> Stream.of(row.get(0).split(", ", -1))))
        .containsExactlyElementsOf(Stream.of(Reason.values()).map(Reason::code).toList());
  }
}
