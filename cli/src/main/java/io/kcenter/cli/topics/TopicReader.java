package io.kcenter.cli.topics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.job.kafka.KafkaSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads the committed JSON of some topics, in no consumer group. What is not JSON reads as missing.
 */
public final class TopicReader implements AutoCloseable {
  /** Snapshots can be far larger than events. */
  public static final JsonInput SNAPSHOTS = new JsonInput(64 << 20, 64);

  private final KafkaConsumer<byte[], byte[]> consumer;

  private TopicReader(KafkaSettings settings, List<String> topics) {
    consumer =
        new KafkaConsumer<>(
            settings.consumerWithoutGroup(),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    consumer.assign(
        topics.stream()
            .flatMap(topic -> consumer.partitionsFor(topic).stream())
            .map(part -> new TopicPartition(part.topic(), part.partition()))
            .toList());
  }

  public static TopicReader fromStart(KafkaSettings settings, List<String> topics) {
    TopicReader reader = new TopicReader(settings, topics);
    reader.consumer.seekToBeginning(List.of());
    return reader;
  }

  /** Fixes the positions before it returns, so that nothing written afterwards is missed. */
  public static TopicReader fromNow(KafkaSettings settings, List<String> topics) {
    TopicReader reader = new TopicReader(settings, topics);
    reader.consumer.endOffsets(reader.consumer.assignment()).forEach(reader.consumer::seek);
    return reader;
  }

  public List<JsonNode> poll() {
    return poll(Duration.ofMillis(200));
  }

  public List<JsonNode> poll(Duration wait) {
    List<JsonNode> values = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(wait)) {
      try {
        values.add(
            record.value() == null ? MissingNode.getInstance() : SNAPSHOTS.parse(record.value()));
      } catch (BadRecord e) {
        values.add(MissingNode.getInstance());
      }
    }
    return values;
  }

  /** Reads until it has caught up with the topics as they are now. */
  public void readToEnd(Consumer<JsonNode> out) {
    // The markers of a commit reach the partitions a moment after the commit returns.
    for (int pass = 0; pass < 2; pass++) {
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      do {
        poll().forEach(out);
      } while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue()));
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
