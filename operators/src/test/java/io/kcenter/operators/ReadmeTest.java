package io.kcenter.operators;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the README's Java example. */
@Tag("slow")
@Timeout(120)
class ReadmeTest {
  @TempDir Path folder;

  @Test
  void theFirstProgramHoldsTheReadmesLinesAndPrintsWhatTheManualSays() throws Exception {
    String manual = Files.readString(Path.of("../docs/library.md"));
    Matcher example = Pattern.compile("(?s)```java\n(.*?)```.*?```text\n(.*?)```").matcher(manual);
    assertThat(example.find()).isTrue();
    Matcher lines =
        Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("../README.md")));
    assertThat(lines.find()).isTrue();
    assertThat(example.group(1)).containsIgnoringWhitespaces(lines.group(1));
    Path source = Files.writeString(folder.resolve("Hubs.java"), example.group(1));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                "Hubs")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8))
        .isEqualToNormalizingNewlines(example.group(2));
    assertThat(program.waitFor()).isZero();
  }
}
