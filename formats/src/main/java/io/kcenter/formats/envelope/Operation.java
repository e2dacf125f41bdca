package io.kcenter.formats.envelope;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a change does to a table. */
public enum Operation {
  INSERT("insert(ed)?|create(d)?|add(ed)?|put|upsert(ed)?|[icr]|\\+i?"),
  /** An insert from the first copy of the table, whose rows come in no order. */
  DUMP("load|snapshot|refresh"),
  UPDATE("update(d)?|modify|modified|replace(d)?|changed|moved|update_after|u|\\+u"),
  DELETE("del|delete(d)?|remove(d)?|update_before|d|-[du]?"),
  TRUNCATE("truncate(d)?"),
  /** A marker, or a change of the table's definition that leaves its rows alone. */
  NOTHING("(?!)");

  private static final Pattern WORD_BREAK = Pattern.compile("[._:/-]|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern SUFFIX = Pattern.compile("(?i)event|v\\d+");
  private static final int LONGEST_NAME = 100;

  private final Pattern words;

  Operation(String words) {
    this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
  }

  /**
   * Returns what producers commonly mean by a word, alone or with a noun, as in van.deleted.v1 and
   * DELETE_VAN; or null.
   */
  public static @Nullable Operation named(String text) {
    if (text.length() > LONGEST_NAME) {
      return null;
    }
    Operation whole = ofWord(text.strip());
    if (whole != null || text.contains(" ")) {
      return whole;
    }
    List<String> words =
        WORD_BREAK.splitAsStream(text).filter(SUFFIX.asMatchPredicate().negate()).toList();
    // Longer names that start with a verb, such as add_to_cart, are mostly things that people do.
    return Stream.of(words.size() - 1, words.size() == 2 ? 0 : -1)
        .filter(at -> at >= 0 && words.get(at).length() > 2)
        .map(at -> ofWord(words.get(at)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Operation ofWord(String word) {
    for (Operation operation : values()) {
      if (operation.words.matcher(word).matches()) {
        return operation;
      }
    }
    return null;
  }

  public boolean writesRow() {
    return this == INSERT || this == DUMP || this == UPDATE;
  }
}
