package io.kcenter.job.kafka;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.job.console.Failure;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks the brokers up front what would otherwise show as a hang or a restart loop. */
public final class Brokers implements AutoCloseable {
  /** The part of {@link #mostRecordBytes} that the headers of a record and its batch may take. */
  public static final int RECORD_OVERHEAD = 200;

  private static final String TIMEOUT_MILLIS = "10000";
  private static final int DEFAULT_MESSAGE_BYTES = 1 << 20;
  private static final int DEFAULT_TRANSACTION_MILLIS = 900_000;
  private static final long DEFAULT_TOMBSTONE_MILLIS = 86_400_000;

  private final KafkaSettings settings;
  private final Admin admin;

  public Brokers(KafkaSettings settings) {
    this.settings = settings;
    Properties properties = settings.over(Map.of());
    properties.setProperty(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
    properties.setProperty(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
    try {
      admin = Admin.create(properties);
    } catch (KafkaException | IllegalArgumentException e) {
      throw Failure.usage(
          "cannot use Kafka at "
              + settings.servers()
              + ": "
              + settings.scrub(String.valueOf(Failure.of(e).getMessage())));
    }
  }

  public void requireTopics(Collection<String> topics) {
    Map<String, KafkaFuture<TopicDescription>> found =
        admin.describeTopics(Set.copyOf(topics)).topicNameValues();
    for (String topic : topics) {
      await(requireNonNull(found.get(topic)), "topic \"" + topic + "\"");
    }
  }

  /**
   * Fails if the brokers say that the principal may not do something to a topic, which the job
   * needs for the given purpose.
   */
  public void requireAccess(Collection<String> topics, AclOperation operation, String purpose) {
    Map<String, KafkaFuture<TopicDescription>> found =
        admin
            .describeTopics(
                Set.copyOf(topics), new DescribeTopicsOptions().includeAuthorizedOperations(true))
            .topicNameValues();
    for (String topic : topics) {
      Set<AclOperation> allowed =
          await(requireNonNull(found.get(topic)), "topic \"" + topic + "\"").authorizedOperations();
      if (allowed != null && !allowed.isEmpty() && !allowed.contains(operation)) {
        throw Failure.failed(
            "the job's Kafka principal needs "
                + operation
                + " on topic \""
                + topic
                + "\" "
                + purpose);
      }
    }
  }

  /** Fails if the principal may not use the transactional ids that start with a prefix. */
  public void requireTransactions(String prefix) {
    String id = prefix + "-0-0";
    Throwable answer =
        admin
            .describeTransactions(List.of(id))
            .description(id)
            .toCompletionStage()
            .handle((description, failure) -> failure)
            .toCompletableFuture()
            .join();
    if (ExceptionUtils.findThrowable(answer, TransactionalIdAuthorizationException.class)
        .isPresent()) {
      throw Failure.failed(
          "the job's Kafka principal needs WRITE on the transactional ids that start with \""
              + prefix
              + "\"; or use --delivery at-least-once");
    }
  }

  Map<TopicPartition, Long> offsets(Collection<TopicPartition> partitions, OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> wanted =
        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
    return await(admin.listOffsets(wanted).all(), "the offsets").entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
  }

  /**
   * Returns each topic as its name, a space and its id, which is another once the topic is made
   * anew.
   */
  public List<String> identities(List<String> topics) {
    Map<String, TopicDescription> found =
        await(admin.describeTopics(Set.copyOf(topics)).allTopicNames(), "the topics");
    return topics.stream()
        .map(topic -> topic + " " + requireNonNull(found.get(topic)).topicId())
        .toList();
  }

  /** Creates a topic unless it exists, and waits until the brokers know it. */
  public void createTopic(String topic, int partitions) {
    createTopic(new NewTopic(topic, Optional.of(partitions), Optional.empty()));
  }

  public void createTopic(NewTopic topic) {
    if (exists(topic.name())) {
      return;
    }
    await(admin.createTopics(List.of(topic)).all(), "topic \"" + topic.name() + "\"");
    for (int tries = 0; tries < 200 && !exists(topic.name()); tries++) {
      LockSupport.parkNanos(50_000_000);
    }
  }

  private boolean exists(String topic) {
    return await(admin.listTopics().names(), "the topics").contains(topic);
  }

  /** Returns the largest record that both the topic and the producer take. */
  public int mostRecordBytes(String topic) {
    int topicLimit =
        Integer.parseInt(
            config(
                new ConfigResource(ConfigResource.Type.TOPIC, topic),
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                DEFAULT_MESSAGE_BYTES));
    return Math.min(
        topicLimit, number(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, 16 * DEFAULT_MESSAGE_BYTES));
  }

  /**
   * Returns how long a topic is sure to keep a tombstone from compaction. One whose settings are
   * hidden is taken to be compacted.
   */
  long tombstoneMillis(String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return config(resource, TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT)
            .contains(TopicConfig.CLEANUP_POLICY_COMPACT)
        ? Long.parseLong(
            config(resource, TopicConfig.DELETE_RETENTION_MS_CONFIG, DEFAULT_TOMBSTONE_MILLIS))
        : Long.MAX_VALUE;
  }

  /**
   * Returns the longest transaction timeout allowed, since output is lost if recovery outlasts it.
   */
  public int transactionMillis() {
    int broker = await(admin.describeCluster().nodes(), "the cluster").iterator().next().id();
    int most =
        Integer.parseInt(
            config(
                new ConfigResource(ConfigResource.Type.BROKER, Integer.toString(broker)),
                "transaction.max.timeout.ms",
                -1));
    int wanted =
        number(
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
            most < 0 ? DEFAULT_TRANSACTION_MILLIS : most);
    if (most >= 0 && wanted > most) {
      throw Failure.usage(
          "transaction.timeout.ms is " + wanted + ", but the brokers allow at most " + most);
    }
    return wanted;
  }

  private int number(String property, int otherwise) {
    String value = settings.get(property);
    try {
      return value == null ? otherwise : Integer.parseInt(value.strip());
    } catch (NumberFormatException e) {
      throw Failure.usage("the Kafka property " + property + " must be a whole number");
    }
  }

  /** Not every principal may read configurations; Kafka's defaults are assumed then. */
  private String config(ConfigResource resource, String name, Object otherwise) {
    KafkaFuture<Config> future =
        requireNonNull(admin.describeConfigs(List.of(resource)).values().get(resource));
    ConfigEntry entry =
        future
            .toCompletionStage()
            .handle((config, failure) -> config == null ? null : config.get(name))
            .toCompletableFuture()
            .join();
    return entry == null || entry.value() == null ? otherwise.toString() : entry.value();
  }

  private <T> T await(KafkaFuture<T> future, String what) {
    try {
      return future.toCompletionStage().toCompletableFuture().join();
    } catch (CompletionException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      if (cause instanceof UnknownTopicOrPartitionException
          || cause instanceof InvalidTopicException) {
        throw Failure.usage(what + " does not exist on " + settings.servers());
      }
      if (cause instanceof TimeoutException) {
        throw Failure.failed(
            "no Kafka broker answers at "
                + settings.servers()
                + "; check the address and security.protocol");
      }
      throw Failure.failed(
          "Kafka at "
              + settings.servers()
              + " refused access to "
              + what
              + ": "
              + settings.scrub(String.valueOf(cause.getMessage())));
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
