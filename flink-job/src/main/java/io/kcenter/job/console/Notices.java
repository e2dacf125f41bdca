package io.kcenter.job.console;

import io.kcenter.model.internal.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Lines for people, on standard error. */
public final class Notices {
  private static final int LONGEST = 2000;

  private Notices() {}

  public static void say(String text) {
    System.err.println(
        "kcenter: "
            + Texts.printable(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text));
  }

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Whether standard error is a terminal; Java itself only knows that of input and output. */
  @SuppressWarnings("SystemConsoleNull") // The worst that a wrong yes does is show a count.
  public static boolean isTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
