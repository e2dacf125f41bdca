package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNull;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.read.InputBytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Chooses what to read of an archive or a workbook: what the user names, the stops of a GTFS feed,
 * or the only part with a point.
 */
final class MemberGuess {
  private static final int MOST_TRIED = 30;

  private MemberGuess() {}

  static FormatDetector detect(Map<String, InputBytes> members, ReadOptions options)
      throws IOException {
    String named = options.unpacking().member();
    List<String> names = List.copyOf(members.keySet());
    List<String> meant =
        names.stream()
            .filter(
                name ->
                    named != null
                        ? name.equals(named) || name.equals(named + ".npy")
                        : name.matches("(.*/)?stops\\.txt"))
            .toList();
    if (meant.size() == 1 || (named == null && names.size() == 1)) {
      return FormatDetector.ofPlain(
          requireNonNull(members.get((meant.size() == 1 ? meant : names).get(0))), options);
    }
    if (named != null || names.isEmpty()) {
      throw new IOException(
          named == null
              ? "it holds no file of data"
              : "it has no member \"" + named + "\", only " + Descriptions.of(names));
    }
    List<FormatDetector> readable = new ArrayList<>();
    String firstFault = "";
    for (InputBytes member : names.size() > MOST_TRIED ? List.<InputBytes>of() : members.values()) {
      try {
        readable.add(FormatDetector.ofPlain(member, options));
      } catch (UnreadableInput | IOException e) {
        boolean mayHoldPoints = !(e instanceof UnreadableInput refusal && refusal.lacksNumbers());
        firstFault =
            firstFault.isEmpty() && mayHoldPoints
                ? " (" + member.name() + ": " + e.getMessage() + ")"
                : firstFault;
      }
    }
    readable.removeIf(found -> found.sampled() == 0);
    List<FormatDetector> strong = readable.stream().filter(FormatDetector::hasStrongPoint).toList();
    List<FormatDetector> best = strong.isEmpty() ? readable : strong;
    // A member that was refused may be the one with the points, and so may lists that are longer
    // than the one matrix.
    if (best.size() != 1
        || !firstFault.isEmpty()
        || readable.stream()
            .anyMatch(other -> other.isArray() && other.sampled() > best.get(0).sampled())) {
      throw new IOException(
          "the points could be in "
              + Descriptions.of(
                  best.size() > 1
                      ? best.stream()
                          .map(found -> found.bytes().name().replaceFirst("^[^/]*/", ""))
                          .toList()
                      : names)
              + "; choose with --member"
              + firstFault
              + (strong.isEmpty()
                      && readable.size() > 1
                      && readable.stream().allMatch(FormatDetector::isArray)
                  ? ", or save the arrays as one with numpy.column_stack"
                  : ""));
    }
    return best.get(0);
  }
}
