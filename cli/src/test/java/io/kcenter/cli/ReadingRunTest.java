package io.kcenter.cli;

import io.kcenter.formats.detect.ReadingCase;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Options reach the readers, and what the readers say reaches the user. */
@Tag("slow")
class ReadingRunTest {
  static Stream<ReadingCase> cases() throws IOException {
    return Stream.concat(ReadingCase.of("formats").stream(), ReadingCase.of("parquet").stream())
        .filter(ReadingCase::alsoAsJob);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRunFollowsItsOptionsOrSaysWhatDecides(ReadingCase reading) {
    Console.run("run --k 100 --input " + reading.file() + reading.arguments()).assertRead(reading);
  }
}
