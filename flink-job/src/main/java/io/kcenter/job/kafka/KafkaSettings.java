package io.kcenter.job.kafka;

import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.jspecify.annotations.Nullable;

/**
 * The brokers and the user's client properties. It never prints the values, which may be secrets.
 */
public final class KafkaSettings {
  private static final Pattern SECRET =
      Pattern.compile("(?i).*(password|secret|jaas|keystore\\.key|token|credential).*");

  private final Properties user;

  public KafkaSettings(Properties user) {
    this.user = user;
  }

  public String servers() {
    return user.getProperty(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
  }

  public @Nullable String get(String name) {
    return user.getProperty(name);
  }

  /** Returns the user's properties over some defaults. */
  public Properties over(Map<String, String> defaults) {
    Properties merged = new Properties();
    // The clients would otherwise send their own metrics to the broker.
    merged.setProperty(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
    merged.putAll(defaults);
    merged.putAll(user);
    return merged;
  }

  /** A consumer sees only what was committed, and creates no topic by asking for it. */
  public Properties consumer() {
    return over(
        Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG,
            "read_committed",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
            "false"));
  }

  /**
   * For a reader beside the job. The job's group, if the user's file names it, must not have its
   * offsets moved.
   */
  public Properties consumerWithoutGroup() {
    Properties properties = consumer();
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.remove(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG);
    properties.setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100");
    return properties;
  }

  /** Blanks out the words of secret values, which the clients quote in some of their errors. */
  public String scrub(String message) {
    String safe = message;
    for (String name : user.stringPropertyNames()) {
      if (SECRET.matcher(name).matches()) {
        for (String word : user.getProperty(name).split("[^\\p{L}\\p{N}]+", -1)) {
          safe =
              word.isEmpty()
                  ? safe
                  : safe.replaceAll(
                      "(?<![\\p{L}\\p{N}])" + Pattern.quote(word) + "(?![\\p{L}\\p{N}])", "***");
        }
      }
    }
    return safe;
  }
}
