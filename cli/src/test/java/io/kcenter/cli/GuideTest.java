package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the commands of the README and the guide. The one on PostgreSQL is left to the Debezium
 * test.
 */
@Tag("slow")
@Timeout(180)
class GuideTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```console\n\\$ bin/kcenter ([^\n]*)\n(.*?)```");

  @Test
  void eachCommandPrintsWhatThePageShows(@TempDir Path folder) throws Exception {
    String pages =
        Files.readString(Path.of("../README.md")) + Files.readString(Path.of("../docs/guide.md"));
    List<MatchResult> examples =
        EXAMPLE
            .matcher(pages)
            .results()
            .filter(example -> !example.group(1).contains("pg.public"))
            .toList();
    assertThat(examples).hasSize(9);

    for (MatchResult example : examples) {
      Console done =
          Console.run(
              example
                  .group(1)
                  .replace("examples/", "../examples/")
                  .replace("localhost:9092", SharedBroker.SERVERS)
                  .replace("--centers ", "--centers " + folder + "/"));

      assertThat(done.status()).as(done.err()).isZero();
      assertThat(done.out()).as(example.group(1)).isEqualTo(example.group(2));
    }
  }
}
