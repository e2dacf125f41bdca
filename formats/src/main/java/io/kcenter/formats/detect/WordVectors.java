package io.kcenter.formats.detect;

import io.kcenter.formats.read.TableReader;
import io.kcenter.formats.read.WordVectorReader;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells word vectors from a table: no header, single blanks, and on each line a word before three
 * or more fractions.
 */
final class WordVectors {
  private WordVectors() {}

  /**
   * Returns the layout, with the number of coordinates as its width, or null for other text. The
   * last line may be cut short.
   */
  static TableReader.@Nullable Layout layoutOf(String start, boolean isCut) {
    List<List<String>> lines =
        start.lines().map(WordVectorReader::tokens).collect(Collectors.toList());
    if (isCut && lines.size() > 1) {
      lines.remove(lines.size() - 1);
    }
    // word2vec and fastText start with the number of words and of coordinates.
    boolean counted =
        lines.size() > 1
            && String.join(" ", lines.get(0)).matches("\\d+ " + (lines.get(1).size() - 1));
    List<List<String>> words =
        lines.stream().skip(counted ? 1 : 0).filter(line -> !line.isEmpty()).toList();
    int width = words.isEmpty() ? 0 : words.get(0).size() - 1;
    if (width < 3 || start.contains("\t") || !isVector(words.get(0), width)) {
      return null;
    }
    long vectors = words.stream().filter(line -> isVector(line, width)).count();
    long named =
        words.stream()
            .filter(line -> !DecimalMark.isNumber(line.get(0)) && !Times.looksLikeDate(line.get(0)))
            .count();
    return vectors >= 0.8 * words.size() && (counted || 2 * named > words.size())
        ? new TableReader.Layout(TableReader.BLANKS, counted ? 2 : 1, width)
        : null;
  }

  private static boolean isVector(List<String> line, int width) {
    if (line.size() <= width) {
      return false;
    }
    List<String> numbers = line.subList(line.size() - width, line.size());
    return numbers.stream()
            .allMatch(
                token ->
                    DecimalMark.shownBy(token) != DecimalMark.COMMA && DecimalMark.isNumber(token))
        && 2 * numbers.stream().filter(token -> token.contains(".")).count() > width;
  }
}
