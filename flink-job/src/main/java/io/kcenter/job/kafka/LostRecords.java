package io.kcenter.job.kafka;

import io.kcenter.core.internal.Reason;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Reject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Notices when records that one reader has not read are gone from their partition, which the Kafka
 * client passes over in silence. Each gap becomes a reject, since answers may be wrong from then
 * on.
 */
final class LostRecords implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final class Position {
    long next;

    /**
     * Transaction markers and compaction leave gaps too. The broker is asked only about a gap
     * longer than any that was harmless.
     */
    long longestHarmlessGap = 1;

    Position(long next) {
      this.next = next;
    }
  }

  private final Properties client;
  private final String reset;
  private final LostTombstones tombstones;
  private transient @Nullable Map<TopicPartition, Position> positions;

  LostRecords(Properties client, String reset, long checkpointTime) {
    tombstones = new LostTombstones(client, checkpointTime);
    this.client = client;
    this.reset = reset;
  }

  private Map<TopicPartition, Position> positions() {
    positions = positions == null ? new HashMap<>() : positions;
    return positions;
  }

  /** Checks the offsets that reading starts from, and returns the splits to read. */
  List<KafkaPartitionSplit> onStart(
      List<KafkaPartitionSplit> splits, boolean areRestored, Consumer<Reject> out) {
    tombstones.onStart(splits, areRestored);
    List<TopicPartition> placed =
        splits.stream()
            .filter(
                split ->
                    split.getStartingOffset() >= 0
                        || split.getStartingOffset() == KafkaPartitionSplit.EARLIEST_OFFSET)
            .map(KafkaPartitionSplit::getTopicPartition)
            .toList();
    Map<TopicPartition, Long> earliest = earliestOffsets(placed);
    List<KafkaPartitionSplit> checked = new ArrayList<>();
    for (KafkaPartitionSplit split : splits) {
      TopicPartition partition = split.getTopicPartition();
      long from = split.getStartingOffset();
      long first = earliest.getOrDefault(partition, from);
      // A checkpoint that only said "earliest" could not show what is removed after it.
      from = from == KafkaPartitionSplit.EARLIEST_OFFSET ? first : from;
      if (first > from) {
        out.accept(gap(partition, from, first));
      }
      boolean skipsToEnd = first > from && reset.equals("latest");
      if (from >= 0 && !skipsToEnd) {
        from = Math.max(from, first);
        Position position = new Position(from);
        position.longestHarmlessGap = earliest.containsKey(partition) ? 1 : 0;
        positions().put(partition, position);
      }
      checked.add(
          new KafkaPartitionSplit(
              partition,
              from,
              split.getStoppingOffset().orElse(KafkaPartitionSplit.NO_STOPPING_OFFSET)));
    }
    return checked;
  }

  /** Returns a split as a checkpoint is to hold it. */
  KafkaPartitionSplit forCheckpoint(KafkaPartitionSplit split) {
    return tombstones.dated(split);
  }

  /** Takes each record's offset and time, in order. */
  void onRecord(TopicPartition partition, long offset, long timestamp, Consumer<Reject> out) {
    String lostDeletes = tombstones.onRecord(partition, offset, timestamp);
    if (lostDeletes != null) {
      stopIfAsked(partition, lostDeletes);
      Notices.say("warning: in " + partition + ", " + lostDeletes);
      out.accept(reject(partition, offset, lostDeletes));
    }
    Position position = positions().computeIfAbsent(partition, unused -> new Position(offset));
    if (offset < position.next) {
      out.accept(
          reject(
              partition,
              position.next,
              "the partition has started again at offset "
                  + offset
                  + " instead of going on from "
                  + position.next
                  + "; its topic was made anew, or it has lost records"));
    } else if (offset - position.next > position.longestHarmlessGap) {
      if (earliestOffsets(List.of(partition)).getOrDefault(partition, 0L) > position.next) {
        out.accept(gap(partition, position.next, offset));
      } else {
        position.longestHarmlessGap = offset - position.next;
      }
    }
    position.next = offset + 1;
  }

  private Reject gap(TopicPartition partition, long from, long to) {
    String gone = "offsets " + from + " to " + (to - 1) + " were removed before they were read";
    stopIfAsked(partition, gone);
    return reject(
        partition,
        from,
        gone + "; going on from the " + reset + " offset, without their inserts and deletes");
  }

  private void stopIfAsked(TopicPartition partition, String loss) {
    if (reset.equals("none")) {
      throw new SuppressRestartsException(
          Failure.failed(
              "in " + partition + ", " + loss + "; stopping, since auto.offset.reset is none"));
    }
  }

  private static Reject reject(TopicPartition partition, long offset, String message) {
    return new Reject(
        Reason.LOST_RECORDS.code(),
        message,
        RecordDecoder.origin(partition, offset).toString(),
        "",
        null,
        null);
  }

  /** Returns nothing if the brokers do not answer; a gap then shows with the first record. */
  private Map<TopicPartition, Long> earliestOffsets(List<TopicPartition> partitions) {
    if (partitions.isEmpty()) {
      return Map.of();
    }
    try (Brokers brokers = new Brokers(new KafkaSettings(client))) {
      return brokers.offsets(partitions, OffsetSpec.earliest());
    } catch (Failure unanswered) {
      return Map.of();
    }
  }
}
