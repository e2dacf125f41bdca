package io.kcenter.formats.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kcenter.formats.UnreadableInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Damages the files of some cases, which must then give events, rejects or a clear error. */
public final class Fuzzer {
  private static final byte[] AWKWARD = "\"'\\{}[]()<>/,;:.-+eE \n\t09".getBytes(UTF_8);

  private Fuzzer() {}

  /** Returns in how many rounds the file could be read, and fails on any unclear error. */
  public static int countReadable(List<ReadingCase> cases, int rounds, Path folder)
      throws IOException {
    List<Path> seeds = cases.stream().map(ReadingCase::file).distinct().toList();
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      Path seed = seeds.get(round % seeds.size());
      byte[] bytes = Files.readAllBytes(seed);
      for (int change = random.nextInt(5); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(3) == 0
                ? (byte) random.nextInt()
                : AWKWARD[random.nextInt(AWKWARD.length)];
      }
      Path fuzzed =
          writeAnew(
              folder.resolve("input"),
              random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      try {
        Transcript.ofFile(fuzzed, Flags.of());
      } catch (UnreadableInput clear) {
        refused++;
      } catch (RuntimeException | Error unclear) {
        throw new AssertionError("round " + round + " of " + seed, unclear);
      }
    }
    return rounds - refused;
  }

  /** Some file systems wait for the disk when a file is overwritten, but not for a new one. */
  static Path writeAnew(Path file, byte[] content) throws IOException {
    Files.deleteIfExists(file);
    return Files.write(file, content);
  }
}
