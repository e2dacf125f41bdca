package io.kcenter.job.kafka;

import static java.util.Objects.requireNonNull;

import io.kcenter.formats.parse.TopicRecord;
import io.kcenter.job.console.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Fetches a few records of some topics before a job starts, to find out how to read them. It moves
 * no group's offsets.
 */
public final class TopicSampler {
  private static final int MOST_RECORDS = 1000;
  private static final long MOST_BYTES = 8 << 20;
  private static final int MOST_PARTITIONS = 20;
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private TopicSampler() {}

  /** Returns the first records or, for a job that passes over old ones, of the last. */
  public static List<TopicRecord> records(
      KafkaSettings settings, List<String> topics, boolean fromEnd) {
    try (KafkaConsumer<byte[], byte[]> consumer = consumer(settings)) {
      List<TopicPartition> all =
          topics.stream()
              .flatMap(topic -> consumer.partitionsFor(topic).stream())
              .map(part -> new TopicPartition(part.topic(), part.partition()))
              .sorted(Comparator.comparingInt(TopicPartition::partition))
              .toList();
      Map<TopicPartition, Long> starts = consumer.beginningOffsets(all);
      Map<TopicPartition, Long> ends = consumer.endOffsets(all);
      List<TopicPartition> filled =
          all.stream()
              .filter(
                  partition ->
                      requireNonNull(ends.get(partition)) > requireNonNull(starts.get(partition)))
              .limit(MOST_PARTITIONS)
              .toList();
      List<TopicRecord> records = new ArrayList<>();
      for (TopicPartition partition : filled) {
        int share = MOST_RECORDS / filled.size();
        long start = requireNonNull(starts.get(partition));
        long end = requireNonNull(ends.get(partition));
        consumer.assign(List.of(partition));
        consumer.seek(partition, fromEnd ? Math.max(start, end - share) : start);
        records.addAll(share(consumer, partition, end, share, MOST_BYTES / filled.size()));
      }
      consumer.close(CloseOptions.timeout(Duration.ZERO));
      return records;
    } catch (KafkaException e) {
      throw Failure.failed(
          "cannot sample "
              + String.join(",", topics)
              + ": "
              + settings.scrub(String.valueOf(Failure.of(e).getMessage())));
    }
  }

  static KafkaConsumer<byte[], byte[]> consumer(KafkaSettings settings) {
    return new KafkaConsumer<>(
        settings.consumerWithoutGroup(), new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /** Reads by count and size, never by time, so that the same topic gives the same sample. */
  private static List<TopicRecord> share(
      KafkaConsumer<byte[], byte[]> consumer,
      TopicPartition partition,
      long end,
      int mostRecords,
      long mostBytes) {
    List<TopicRecord> records = new ArrayList<>();
    long[] bytes = {0};
    int[] valueCount = {0};
    read(
        consumer,
        partition,
        end,
        record -> {
          // Tombstones show what record keys mean, but must not crowd out the values.
          if (record.value() != null || records.size() - valueCount[0] < mostRecords) {
            records.add(RecordDecoder.plain(record));
          }
          if (record.value() != null) {
            valueCount[0]++;
            bytes[0] += record.value().length;
          }
          return valueCount[0] < mostRecords && bytes[0] < mostBytes;
        });
    return records;
  }

  /**
   * Passes on the records from the consumer's position to before an offset, for as long as more are
   * wanted.
   */
  static void read(
      KafkaConsumer<byte[], byte[]> consumer,
      TopicPartition partition,
      long end,
      Predicate<ConsumerRecord<byte[], byte[]>> wantsMore) {
    for (long start = System.nanoTime(); consumer.position(partition) < end; ) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw Failure.failed("cannot sample " + partition + ": its broker sends no records");
      }
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
        start = System.nanoTime();
        if (record.offset() >= end || !wantsMore.test(record)) {
          return;
        }
      }
    }
  }
}
