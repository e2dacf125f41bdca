package io.kcenter.operators.internal.output;

import io.kcenter.model.internal.Texts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a program that uses the library has to hear of. */
public final class Warnings {
  private static final Logger LOG = LoggerFactory.getLogger("io.kcenter.operators.KCenter");

  private Warnings() {}

  public static void warn(String text) {
    if (LOG.isWarnEnabled()) {
      LOG.warn("{}", Texts.printable(text));
    } else {
      // A first program has seldom set up its logging, and needs these most.
      System.err.println("kcenter: warning: " + Texts.printable(text));
    }
  }
}
