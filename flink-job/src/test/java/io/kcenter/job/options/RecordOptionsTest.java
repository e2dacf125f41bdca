package io.kcenter.job.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.detect.Flags;
import io.kcenter.formats.detect.ReadOptions;
import io.kcenter.job.console.Commands;
import io.kcenter.job.console.Failure;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Ties the tests of {@code formats}, which have no command line, to the real one. */
class RecordOptionsTest {
  private static final List<String> EXAMPLES =
      List.of(
          "--format words",
          "--format columns",
          "--format csv",
          "--encoding windows-1251",
          "--header true",
          "--decimal comma",
          "--date-order mdy",
          "--op-field type",
          "--id-field 1",
          "--key-field table",
          "--time-field day,hour",
          "--ids-per-table true",
          "--point-fields 3,2",
          "--point-fields [5],[6]",
          "--max-record-size 200b",
          "--max-record-size 2mb",
          "--max-json-depth 65",
          "--records docks",
          "--member Stores",
          "--max-unpacked-size 2mb",
          "--axis-order lat-lon",
          "--no-position 0,0");

  private static ReadOptions resolve(String... words) {
    RecordOptions options = new RecordOptions();
    Commands.of(options).parseArgs(words);
    return options.resolve();
  }

  @Test
  void withoutOptionsEverythingIsDetected() {
    assertThat(List.of(resolve(), Flags.of().readOptions()))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("json.reader")
        .containsOnly(ReadOptions.DETECT);
  }

  @Test
  void eachOptionMeansWhatTheReadersAreTestedWith() {
    List<String[]> examples = EXAMPLES.stream().map(line -> line.split(" ", 0)).toList();
    assertThat(examples).map(words -> words[0]).hasSameElementsAs(Flags.OF_RECORDS);
    for (String[] words : examples) {
      assertThat(resolve(words))
          .as(words[0])
          .usingRecursiveComparison()
          .isEqualTo(Flags.of(words).readOptions());
    }
  }

  @Test
  void unreadableInputIsWrongUsage() {
    assertThat(Failure.of(new UnreadableInput("no points")).status()).isEqualTo(Failure.USAGE);
  }
}
