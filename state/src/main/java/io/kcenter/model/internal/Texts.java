package io.kcenter.model.internal;

import java.util.HexFormat;

/** Keeps users' text harmless in logs and on terminals. */
public final class Texts {
  private Texts() {}

  /** Escapes what could forge a line or steer a terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      int type = Character.getType(unit);
      boolean steers =
          type == Character.CONTROL
              || type == Character.FORMAT
              || type == Character.LINE_SEPARATOR
              || type == Character.PARAGRAPH_SEPARATOR;
      safe.append(steers ? "\\u" + HexFormat.of().toHexDigits(unit) : unit);
    }
    return safe.toString();
  }
}
