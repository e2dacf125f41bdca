package io.kcenter.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.detect.Flags;
import io.kcenter.formats.detect.Fuzzer;
import io.kcenter.formats.detect.ReadingCase;
import io.kcenter.formats.detect.Transcript;
import io.kcenter.model.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExcelWorkbooksTest {
  private static final Path SAMPLE = Path.of("src/test/resources/readings/xlsxwriter.xlsx");
  private static final String SHEET = "xl/worksheets/sheet2.xml";

  @TempDir Path folder;

  static List<ReadingCase> cases() throws IOException {
    return ReadingCase.of("workbook");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileIsReadRight(ReadingCase reading) {
    reading.assertReadFromFile();
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsxwriter.xlsx", "dates-from-1904.xlsx"})
  void datesIdsAndRowNumbersAreAsTheUserSeesThem(String name) {
    Event.Insert<?> first =
        (Event.Insert<?>)
            Transcript.ofFile(SAMPLE.resolveSibling(name), Flags.of("--time", "event"))
                .records
                .get(0);
    assertThat(first.id()).isEqualTo("000");
    assertThat(Instant.ofEpochMilli(first.time())).isEqualTo("2026-03-01T09:30:00Z");
    assertThat(first.origin()).hasToString(name + "/Sites:3");
  }

  /** Returns the sample with one of its parts changed. */
  private Path edited(String part, UnaryOperator<String> edit) throws IOException {
    Path file = folder.resolve("edited.xlsx");
    Files.deleteIfExists(file);
    try (ZipFile zip = new ZipFile(SAMPLE.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String text = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write((entry.getName().equals(part) ? edit.apply(text) : text).getBytes(UTF_8));
      }
    }
    return file;
  }

  private static void assertRefused(Path file, String words) {
    assertThatThrownBy(() -> Transcript.ofFile(file, Flags.of()))
        .isInstanceOf(UnreadableInput.class)
        .hasMessageContaining(words);
  }

  @Test
  void whatWouldExhaustTheHeapIsRefused() throws IOException {
    assertRefused(
        edited("xl/sharedStrings.xml", text -> text + " ".repeat(33 << 20)), "--max-unpacked-size");
    assertRefused(
        edited(SHEET, text -> text.replace("<v>10.5</v>", "<v>" + "1".repeat(2 << 20) + "</v>")),
        "--max-record-size");
    assertRefused(edited(SHEET, text -> text.replace("r=\"F3\"", "r=\"ZZZZZZ3\"")), "address");
  }

  @Test
  void aWorkbookCannotPullInAnotherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "7.5");
    assertRefused(
        edited(
            SHEET,
            text ->
                text.replace(
                        "<worksheet",
                        "<!DOCTYPE w [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><worksheet")
                    .replace("<v>10.5</v>", "<v>&e;</v>")),
        "not valid XML");
  }

  /** Damage to the archive itself mostly ends at its checksums, so the parts are damaged too. */
  @Test
  void fuzzedFilesGiveEventsRejectsOrAClearError() throws IOException {
    assertThat(Fuzzer.countReadable(cases(), 100, folder)).isBetween(1, 99);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 150; round++) {
      Path file =
          edited(
              List.of(SHEET, SHEET, "xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml")
                  .get(round % 5),
              text -> {
                char[] units = text.toCharArray();
                units[units.length / 3 + random.nextInt(units.length * 2 / 3)] =
                    "09Z-e.s\"".charAt(random.nextInt(8));
                return new String(units);
              });
      try {
        Transcript.ofFile(file, Flags.of());
      } catch (UnreadableInput clear) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 149);
  }
}
