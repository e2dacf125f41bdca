package io.kcenter.job.kafka;

import static java.util.Objects.requireNonNull;

import io.kcenter.formats.parse.MessageParser;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Shows a parser what came before a tombstone, where reading has started in the middle of a
 * partition. Only those records tell what its record key means.
 */
final class EarlierRecords implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int[] LOOK_BACKS = {100, 10_000, 1_000_000};

  private final Properties client;
  private final HashSet<TopicPartition> recalled = new HashSet<>();

  EarlierRecords(Properties client) {
    this.client = client;
  }

  void recallIfNeeded(TopicPartition partition, long offset, MessageParser parser) {
    String source = RecordDecoder.origin(partition, offset).source();
    if (offset == 0 || parser.knowsRecordKeys(source) || !recalled.add(partition)) {
      return;
    }
    try (KafkaConsumer<byte[], byte[]> consumer =
        TopicSampler.consumer(new KafkaSettings(client))) {
      consumer.assign(List.of(partition));
      long first = requireNonNull(consumer.beginningOffsets(List.of(partition)).get(partition));
      for (int lookBack : LOOK_BACKS) {
        consumer.seek(partition, Math.max(first, offset - lookBack));
        TopicSampler.read(
            consumer,
            partition,
            offset,
            record -> {
              parser.recall(RecordDecoder.plain(record));
              return true;
            });
        if (parser.knowsRecordKeys(source) || offset - lookBack <= first) {
          break;
        }
      }
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
