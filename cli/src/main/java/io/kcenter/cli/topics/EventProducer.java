package io.kcenter.cli.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.console.Failure;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.job.kafka.KafkaSettings;
import io.kcenter.model.Event;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Publishes events under their clustering key, which keeps a key's events and queries in order. */
public final class EventProducer implements AutoCloseable {

  private final KafkaSettings settings;
  private final String topic;
  private final int mostBytes;
  private final Producer<byte[], byte[]> producer;
  private volatile @Nullable Exception failure;

  public EventProducer(KafkaSettings settings, String topic, int mostBytes) {
    this.settings = settings;
    this.topic = topic;
    this.mostBytes = mostBytes;
    producer =
        new KafkaProducer<>(
            settings.over(
                Map.of(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Integer.toString(mostBytes))),
            new ByteArraySerializer(),
            new ByteArraySerializer());
  }

  /** Sends an event, or returns false if it is too large for the topic. */
  public boolean offer(Event<double[]> event) {
    return offer(event, false);
  }

  /** The same; see {@link JsonOutput#event(Event, boolean)}. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  public boolean offer(Event<double[]> event, boolean withEveryDemand) {
    checkDelivered();
    byte[] key = event.key().getBytes(UTF_8);
    byte[] value = JsonOutput.event(event, withEveryDemand);
    boolean fits = key.length + value.length + Brokers.RECORD_OVERHEAD <= mostBytes;
    if (fits) {
      producer.send(
          new ProducerRecord<>(topic, key, value),
          (metadata, error) -> failure = error != null ? error : failure);
    }
    return fits;
  }

  public void flush() {
    producer.flush();
    checkDelivered();
  }

  private void checkDelivered() {
    Exception error = failure;
    if (error != null) {
      throw Failure.failed(
          "sending to " + topic + " failed: " + settings.scrub(String.valueOf(error.getMessage())));
    }
  }

  @Override
  public void close() {
    try (producer) {
      flush();
    }
  }
}
