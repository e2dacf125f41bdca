package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import org.jspecify.annotations.Nullable;

/**
 * The ways to write a fingerprint other than as numbers: one string of 0s and 1s, as RDKit prints
 * it, or True and False for each bit, as pandas does. A bit string is also a valid number, and may
 * be valid WKB, so whoever reads a value asks here first.
 */
public final class Bits {
  /** No number is written with this many digits, and no fingerprint in use has fewer. */
  private static final int SHORTEST_STRING = 64;

  /** Fewer 0s and 1s than this are more likely a count, such as 10, than a string that was cut. */
  private static final int SHORTEST_REMNANT = 8;

  /** The WKB of a point is mostly zeros too, but has other digits more often than this. */
  private static final int CHARACTERS_PER_FAULT = 32;

  private Bits() {}

  /** Whether a value is a bit string without a fault. */
  public static boolean isString(JsonNode value) {
    return value.isTextual()
        && value.textValue().length() >= SHORTEST_STRING
        && value.textValue().chars().allMatch(Bits::isBit);
  }

  /** Whether a value is true or false, in JSON or as text in any case. */
  public static boolean isBoolean(JsonNode value) {
    return isTrue(value) || value.asText().equalsIgnoreCase("false");
  }

  static boolean isTrue(JsonNode value) {
    return value.asText().equalsIgnoreCase("true");
  }

  /**
   * Returns the bits of a string, or null if the value is none; throws if it nearly is one.
   *
   * @param isExpected whether the point has to be a fingerprint, so that even a few 0s and 1s are
   *     no number
   */
  static double @Nullable [] inString(JsonNode value, String what, boolean isExpected)
      throws BadRecord {
    String text = value.isTextual() ? value.textValue() : "";
    if (text.length() < (isExpected ? SHORTEST_REMNANT : SHORTEST_STRING)) {
      return null;
    }
    if (isString(value)) {
      return of(text);
    }
    int[] faults = text.codePoints().filter(unit -> !isBit(unit)).toArray();
    if (faults.length > text.length() / CHARACTERS_PER_FAULT
        || text.contains(".")
        || text.contains(",")) {
      return null;
    }
    throw new BadRecord(
        Reason.BAD_NUMBER,
        what
            + (faults.length == 0
                ? " has only "
                    + text.length()
                    + " bits, but a bit string needs "
                    + SHORTEST_STRING
                    + " or more"
                : " is a bit string, but its character "
                    + (text.indexOf(faults[0]) + 1)
                    + " is \""
                    + Character.toString(faults[0])
                    + "\", not 0 or 1"));
  }

  static double[] of(String bits) {
    return bits.chars().mapToDouble(bit -> bit - '0').toArray();
  }

  private static boolean isBit(int character) {
    return character == '0' || character == '1';
  }
}
