package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.topics.TopicReader;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.job.kafka.KafkaSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Test records in and out of a real broker. */
final class Topics implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  final KafkaSettings settings;
  private final Producer<String, String> producer;
  private int made;

  Topics(String servers) {
    Properties properties = new Properties();
    properties.setProperty("bootstrap.servers", servers);
    settings = new KafkaSettings(properties);
    producer = new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer());
  }

  Admin admin() {
    return Admin.create(settings.over(Map.of()));
  }

  String create() throws Exception {
    return create("topic" + made++, 1, Map.of());
  }

  String create(String name, int partitions, Map<String, String> config) throws Exception {
    try (Brokers brokers = new Brokers(settings)) {
      brokers.createTopic(new NewTopic(name, partitions, (short) 1).configs(config));
    }
    return name;
  }

  /** Deletes a topic if it exists, and waits until the broker has forgotten it. */
  void delete(String topic) throws Exception {
    try (Admin admin = admin()) {
      BooleanSupplier isGone =
          () ->
              !admin
                  .listTopics()
                  .names()
                  .toCompletionStage()
                  .toCompletableFuture()
                  .join()
                  .contains(topic);
      if (!isGone.getAsBoolean()) {
        admin.deleteTopics(List.of(topic)).all().get();
        until("the topic to go", isGone);
      }
    }
  }

  /** Sends JSON written with single quotes. */
  void send(String topic, String key, String value) throws Exception {
    post(topic, 0, key, value).get();
  }

  Future<?> post(String topic, int partition, String key, String value) {
    return producer.send(new ProducerRecord<>(topic, partition, quoted(key), quoted(value)));
  }

  private static String quoted(String text) {
    return text == null ? null : text.replace('\'', '"');
  }

  void flush() {
    producer.flush();
  }

  /** Returns everything that a read_committed consumer sees now. */
  List<JsonNode> committed(String topic) {
    List<JsonNode> values = new ArrayList<>();
    try (TopicReader reader = TopicReader.fromStart(settings, List.of(topic))) {
      reader.readToEnd(values::add);
    }
    return values;
  }

  /** Returns the record keys that the first partition holds now. */
  List<String> keys(String topic) {
    TopicPartition partition = new TopicPartition(topic, 0);
    List<String> keys = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            settings.consumerWithoutGroup(), new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(List.of(partition));
      for (long end = consumer.endOffsets(List.of(partition)).get(partition);
          consumer.position(partition) < end; ) {
        consumer.poll(Duration.ofMillis(100)).forEach(record -> keys.add(record.key()));
      }
    }
    return keys;
  }

  List<JsonNode> await(String topic, Predicate<List<JsonNode>> enough) {
    List<JsonNode> values = new ArrayList<>();
    try (TopicReader reader = TopicReader.fromStart(settings, List.of(topic))) {
      until("records on " + topic, () -> values.addAll(reader.poll()) && enough.test(values));
    }
    return values;
  }

  static void until(String what, BooleanSupplier condition) {
    for (long start = System.nanoTime();
        !condition.getAsBoolean();
        LockSupport.parkNanos(50_000_000)) {
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .as("the wait for " + what)
          .isLessThan(PATIENCE);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }

  /** Starts each transactional id anew, as a job does when it uses the id again. */
  void fenceAllTransactions() throws Exception {
    try (Admin admin = admin()) {
      admin
          .fenceProducers(
              admin.listTransactions().all().get().stream()
                  .map(listed -> listed.transactionalId())
                  .toList())
          .all()
          .get();
    }
  }
}
