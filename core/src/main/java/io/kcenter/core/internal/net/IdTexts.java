package io.kcenter.core.internal.net;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Ids packed into one array, which saves some 40 bytes each over strings. A text is a header and
 * then its characters, four to a word, or two if any needs more than a byte.
 *
 * <p>The methods that take no text work on the one last given to {@link #look}.
 */
final class IdTexts {
  /** Shapes no answer; it keeps ids that were made to collide from piling up. */
  private static final long SEED = new SplittableRandom().nextLong();

  /** Position 0 holds an empty text, for entries that have no other. */
  private int[] words = new int[16];

  private int end = 1;
  private int[] sought = new int[4];

  /** Packs an id, and returns its hash. */
  int look(String id) {
    if (sought.length < 2 + id.length() / 2) {
      sought = new int[2 + id.length()];
    }
    if (!packBytes(id)) {
      packCharacters(id);
    }
    return hash(sought, 0);
  }

  /** Returns false if some character needs more than a byte. */
  private boolean packBytes(String id) {
    sought[0] = 2 * id.length();
    int seen = 0;
    for (int i = 0; i < id.length(); i += 4) {
      int a = id.charAt(i);
      int b = characterOrZero(id, i + 1);
      int c = characterOrZero(id, i + 2);
      int d = characterOrZero(id, i + 3);
      seen |= a | b | c | d;
      sought[1 + i / 4] = a | b << 8 | c << 16 | d << 24;
    }
    return seen <= 0xFF;
  }

  private void packCharacters(String id) {
    sought[0] = 2 * id.length() + 1;
    for (int i = 0; i < id.length(); i += 2) {
      sought[1 + i / 2] = id.charAt(i) | characterOrZero(id, i + 1) << 16;
    }
  }

  private static int characterOrZero(String id, int at) {
    return at < id.length() ? id.charAt(at) : 0;
  }

  private static int wordsFor(int header) {
    int bytes = (header >>> 1) << (header & 1);
    return 1 + (bytes + 3) / 4;
  }

  private static int hash(int[] array, int text) {
    long hash = SEED;
    for (int i = 0, length = wordsFor(array[text]); i < length; i++) {
      hash = (Long.rotateLeft(hash, 29) ^ array[text + i]) * 0x9E37_79B9_7F4A_7C15L;
    }
    return (int) (((hash ^ (hash >>> 32)) * 0xD6E8_FEB8_6659_FD93L) >>> 32);
  }

  int hash(int text) {
    return hash(words, text);
  }

  boolean matches(int text) {
    for (int i = 0, length = length(); i < length; i++) {
      if (words[text + i] != sought[i]) {
        return false;
      }
    }
    return true;
  }

  String get(int text) {
    int length = words[text] >>> 1;
    if ((words[text] & 1) == 0) {
      byte[] bytes = new byte[length];
      for (int i = 0; i < length; i++) {
        bytes[i] = (byte) (words[text + 1 + (i >> 2)] >>> (i * Byte.SIZE));
      }
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
    char[] characters = new char[length];
    for (int i = 0; i < length; i++) {
      characters[i] = (char) (words[text + 1 + (i >> 1)] >>> (i * Character.SIZE));
    }
    return new String(characters);
  }

  /** Returns a length in words. */
  int length() {
    return wordsFor(sought[0]);
  }

  int length(int text) {
    return wordsFor(words[text]);
  }

  /** Returns the words handed out, in use or not. */
  int used() {
    return end;
  }

  /** Stores the id over a text that is no longer needed, or at the end if it does not fit there. */
  int store(int unneeded) {
    int text = unneeded != 0 && length() <= length(unneeded) ? unneeded : allocate(length());
    System.arraycopy(sought, 0, words, text, length());
    return text;
  }

  /** Stores a copy of one of another store's texts. */
  int copy(IdTexts source, int sourceText) {
    int text = allocate(source.length(sourceText));
    System.arraycopy(source.words, sourceText, words, text, source.length(sourceText));
    return text;
  }

  private int allocate(int length) {
    int text = end;
    end = Math.addExact(end, length);
    if (end > words.length) {
      words = Arrays.copyOf(words, Chunks.grown(end));
    }
    return text;
  }

  long heapBytes() {
    return 4L * words.length;
  }
}
