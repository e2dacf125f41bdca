package io.kcenter.cli;

import io.kcenter.cli.embedded.EmbeddedKafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/**
 * The broker of all tests in this JVM, started by the first that uses it. Each test makes topics of
 * its own, after which a job names its group and its transactions.
 */
final class SharedBroker {
  static final int MOST_TRANSACTION_MILLIS = 300_000;

  private static final EmbeddedKafka KAFKA = start();

  static final String SERVERS = KAFKA.servers();
  static final Topics TOPICS = new Topics(SERVERS);

  /** For a command. A job cannot end before its last fetch returns, by default after 500 ms. */
  static final String OPTIONS = "--bootstrap-servers " + SERVERS + " --kafka fetch.max.wait.ms=50";

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(SharedBroker::stop));
  }

  private SharedBroker() {}

  private static EmbeddedKafka start() {
    try {
      return EmbeddedKafka.start(
          Map.of(
              "log.cleaner.backoff.ms",
              "100",
              "transaction.max.timeout.ms",
              "" + MOST_TRANSACTION_MILLIS));
    } catch (Exception e) {
      throw new IllegalStateException("the broker did not start", e);
    }
  }

  private static void stop() {
    try (KAFKA) {
      TOPICS.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Makes the topic "events" anew, which the stored savepoints name. It needs a producer that has
   * not written to the old one.
   */
  static Topics withEmptyEvents() throws Exception {
    TOPICS.delete("events");
    TOPICS.create("events", 1, Map.of());
    return new Topics(SERVERS);
  }
}
