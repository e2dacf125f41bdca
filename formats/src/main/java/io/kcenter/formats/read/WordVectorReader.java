package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.scalar.DecimalMark;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines of a word and its vector. The word is whatever stands before the numbers: a quote is
 * just a character, and blanks may occur.
 */
public final class WordVectorReader implements RecordReader {
  private static final Pattern BLANKS = Pattern.compile("[ \\t]+");

  private final TextInput in;
  private final TableReader.Layout layout;
  private final int mostBytes;

  /** The layout's width is the number of coordinates. */
  WordVectorReader(TextInput in, TableReader.Layout layout, int mostBytes) {
    this.in = in;
    this.layout = layout;
    this.mostBytes = mostBytes;
  }

  public static List<String> tokens(String line) {
    return BLANKS.splitAsStream(line).filter(token -> !token.isEmpty()).toList();
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    RawRecord line = RawRecord.nextLine(in, mostBytes);
    while (line != null && (line.line() < layout.firstLine() || line.isBlank())) {
      line = RawRecord.nextLine(in, mostBytes);
    }
    if (line == null || line.tooLarge()) {
      return line == null ? null : DecodedRecord.faulty(line, BadRecord.tooLarge(mostBytes));
    }
    List<String> tokens = tokens(line.text());
    int first = tokens.size() - layout.width();
    if (first < 1 || (first > 1 && DecimalMark.isNumber(tokens.get(first - 1)))) {
      return DecodedRecord.faulty(
          line,
          new BadRecord(
              Reason.MALFORMED, "the line is not a word and " + layout.width() + " numbers"));
    }
    ObjectNode record =
        JsonNodeFactory.instance
            .objectNode()
            .put("word", String.join(" ", tokens.subList(0, first)));
    tokens.subList(first, tokens.size()).forEach(record.putArray("vector")::add);
    return new DecodedRecord(line, record, null);
  }
}
