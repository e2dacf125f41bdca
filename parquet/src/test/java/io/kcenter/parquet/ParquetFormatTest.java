package io.kcenter.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.formats.detect.Flags;
import io.kcenter.formats.detect.Fuzzer;
import io.kcenter.formats.detect.ReadingCase;
import io.kcenter.formats.detect.Transcript;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParquetFormatTest {
  static List<ReadingCase> cases() throws IOException {
    return ReadingCase.of("parquet");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileIsReadRight(ReadingCase reading) {
    reading.assertReadFromFile();
  }

  @Test
  void theLimitHoldsForEachRecord() {
    Path file = Path.of("src/test/resources/readings/duckdb-zstd.parquet");
    assertThat(Transcript.ofFile(file, Flags.of("--max-record-size", "8b")).outcomes())
        .containsOnly("limit");
  }

  @Test
  void fuzzedFilesGiveEventsRejectsOrAClearError(@TempDir Path folder) throws IOException {
    int rounds = 10 * Integer.getInteger("kcenter.seeds", 30);
    // Most damage to so small a binary file hits its footer.
    assertThat(Fuzzer.countReadable(cases(), rounds, folder)).isBetween(rounds / 10, rounds - 1);
  }
}
