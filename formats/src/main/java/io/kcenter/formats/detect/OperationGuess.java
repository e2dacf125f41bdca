package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.envelope.Operation;
import io.kcenter.formats.parse.FieldPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the field that tells inserts from deletes, in records whose envelope is not known. */
final class OperationGuess {
  private static final int MOST_WORDS = 10;

  /** Single letters are also grades, parties and zones, so they count only under such a name. */
  private static final Set<String> NAMES =
      Set.of(
          "op", "operation", "optype", "action", "change", "changetype", "cdc", "dml", "rowkind");

  /** The marks that begin and end transactions may outnumber the changes. */
  private static final Set<String> MARKS = Set.of("B", "C", "BEGIN", "COMMIT");

  /** Some tools mark a delete in a column of its own, in no word that could be followed. */
  private static final Pattern DELETE_MARK =
      Pattern.compile("(?i).*(^|_|is)deleted(_?at)?|__\\$operation");

  private OperationGuess() {}

  /** Returns the column op if it holds operations, and otherwise speaks of any other that does. */
  static @Nullable Column of(List<Column> columns, List<String> notices) {
    Column op = opColumn(columns);
    if (op != null) {
      if (op.values().isEmpty() || holdsOperations(op)) {
        return op;
      }
      notices.add(
          op.path()
              + " holds no operation in any of its first "
              + Descriptions.count(op.values().size())
              + " values, so every record is an insert; --op-field says otherwise");
    }
    notices.addAll(elsewhere(columns, path -> "pass --op-field " + path));
    return null;
  }

  /** Returns the column that is named as the operation, whatever it holds. */
  static @Nullable Column opColumn(List<Column> columns) {
    return FieldGuess.named(columns, List.of("op"), "--op-field");
  }

  private static boolean holdsOperations(Column column) {
    return column.mostly(value -> Operation.named(value.asText()) != null)
        || column.values().stream()
            .anyMatch(value -> value.asText().strip().matches("(?i)insert|delete|query|clear"));
  }

  /**
   * Refuses a column with deletes, which would otherwise be read as inserts. Without a delete in
   * the sample, that reading may be right, and gets a notice.
   */
  static List<String> elsewhere(List<Column> columns, Function<FieldPath, String> cure) {
    List<String> notices = new ArrayList<>();
    for (Column column : columns) {
      if (column.label().length() >= "deleted".length()
          && DELETE_MARK.matcher(column.label()).matches()
          && column.values().stream()
              .anyMatch(value -> !value.asText().matches("(?i)false|f|0|no?|null"))) {
        notices.add(
            column.path()
                + " may mark deleted rows, but every record is read as an insert; filter those out first, or pass --op-field '' if they count");
      }
      List<String> words = operationsIn(column);
      if (words.stream()
          .map(Operation::named)
          .filter(Objects::nonNull)
          .noneMatch(Operation::writesRow)) {
        continue;
      }
      String found = column.path() + " holds operations (" + String.join(", ", words) + ")";
      if (words.stream().anyMatch(word -> Operation.named(word) == Operation.DELETE)) {
        throw new UnreadableInput(
            found
                + " in an envelope that is not known; to follow them, "
                + cure.apply(column.path())
                + "; to read every record as an insert, pass --op-field ''");
      }
      notices.add(
          found
              + ", but every record is read as an insert; if deletes may follow, "
              + cure.apply(column.path()));
    }
    return notices;
  }

  /** Returns a column's words for operations, if it has few values and most are such words. */
  private static List<String> operationsIn(Column column) {
    if (column.isNumeric() || !column.mostly(JsonNode::isTextual)) {
      return List.of();
    }
    List<String> distinct =
        column.values().stream().map(JsonNode::asText).distinct().limit(MOST_WORDS + 1).toList();
    if (distinct.size() > MOST_WORDS) {
      return List.of();
    }
    Set<String> letters =
        distinct.stream().map(word -> word.toUpperCase(Locale.ROOT)).collect(Collectors.toSet());
    boolean takesLetters =
        NAMES.contains(UsualNames.lastWord(column.label()))
            || NAMES.contains(UsualNames.plain(column.label()))
            || Set.of(Set.of("I", "U", "D"), Set.of("C", "U", "D"), Set.of("R", "C", "U", "D"))
                .contains(letters)
            || (letters.equals(Set.of("I", "D"))
                && UsualNames.lastWord(column.label()).equals("type"));
    List<String> words =
        distinct.stream()
            .filter(word -> Operation.named(word) != null && (takesLetters || word.length() > 1))
            .toList();
    return column.mostly(value -> words.contains(value.asText()) || MARKS.contains(value.asText()))
        ? words
        : List.of();
  }
}
