package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command has to tell detection of the metric before it can find such columns. */
class BooleanColumnsTest {
  @ParameterizedTest
  @ValueSource(strings = {"solve --json ", "run --input "})
  void theyAreAFingerprintUnderTanimoto(String command, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bits.csv"), ",b0,b1,b2\n0,True,True,False\n1,True,False,False\n");

    Console done = Console.run(command + file + " --k 1 --metric tanimoto");

    assertThat(done.status()).isZero();
    assertThat(Console.parse(done.out()).path("radius").asDouble()).isEqualTo(0.5);
  }
}
