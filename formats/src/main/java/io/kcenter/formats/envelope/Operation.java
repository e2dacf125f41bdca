package io.kcenter.formats.envelope;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a change does to a table. */
public enum Operation {
  INSERT("insert(ed)?|create(d)?|add(ed)?|put|upsert(ed)?|[icr]|\\+i?"),
  /** An insert from the first copy of the table, whose rows come in no order. */
  DUMP("load|snapshot"),
  UPDATE("update(d)?|modify|modified|replace(d)?|update_after|u|\\+u"),
  DELETE("del|delete(d)?|remove(d)?|update_before|d|-[du]?"),
  TRUNCATE("truncate(d)?"),
  /** A marker, or a change of the table's definition that leaves its rows alone. */
  NOTHING("(?!)");

  private static final Pattern NOUN =
      Pattern.compile("[\\w.:/-]*(?:[._:/-]|\\p{Ll}(?=\\p{Lu}))(?=\\p{L}{3,}$)");
  private static final int LONGEST_NAME = 100;

  private final Pattern words;

  Operation(String words) {
    this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
  }

  /**
   * Returns what producers commonly mean by a word, alone or after a noun as in van.deleted; or
   * null.
   */
  public static @Nullable Operation named(String text) {
    if (text.length() > LONGEST_NAME) {
      return null;
    }
    Operation whole = ofWord(text.strip());
    Matcher noun = NOUN.matcher(text);
    return whole == null && noun.lookingAt() ? ofWord(text.substring(noun.end())) : whole;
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
