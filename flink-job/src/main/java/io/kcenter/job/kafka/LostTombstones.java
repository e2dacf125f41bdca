package io.kcenter.job.kafka;

import static java.util.Objects.requireNonNull;

import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Notices when compaction may have removed deletes that one reader has not read. Kafka keeps a
 * tombstone for delete.retention.ms, so that takes a partition that was last read to its end longer
 * ago than that, and a missing offset among what it has got since.
 */
final class LostTombstones implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final class Progress {
    long readAllAt;
    long next;
    boolean hasReadSinceCheckpoint = true;

    /**
     * The end of the partition at the resume, if tombstones before it may have expired; or else 0.
     */
    long doubtfulBefore;

    long retentionMillis;
  }

  private final Properties client;
  private final long checkpointTime;
  private transient @Nullable Map<TopicPartition, Progress> partitions;

  /**
   * Takes the time of the checkpoint that is restored, for splits that do not say; or the present.
   */
  LostTombstones(Properties client, long checkpointTime) {
    this.client = client;
    this.checkpointTime = checkpointTime;
  }

  private Map<TopicPartition, Progress> partitions() {
    partitions = partitions == null ? new HashMap<>() : partitions;
    return partitions;
  }

  /**
   * Splits that come after the start have not been read before, so no delete of theirs matters yet.
   */
  void onStart(List<KafkaPartitionSplit> splits, boolean areRestored) {
    long now = System.currentTimeMillis();
    for (KafkaPartitionSplit split : splits) {
      Progress progress = new Progress();
      progress.readAllAt =
          split instanceof DatedSplit dated ? dated.readAllAt : areRestored ? checkpointTime : now;
      progress.next = Math.max(0, split.getStartingOffset());
      partitions().put(split.getTopicPartition(), progress);
    }
    List<TopicPartition> begun =
        splits.stream()
            .filter(split -> areRestored && split.getStartingOffset() > 0)
            .map(KafkaPartitionSplit::getTopicPartition)
            .toList();
    if (begun.isEmpty()) {
      return;
    }
    try (Brokers brokers = new Brokers(new KafkaSettings(client))) {
      Map<String, Long> retentions = new HashMap<>();
      brokers
          .offsets(begun, OffsetSpec.latest())
          .forEach(
              (partition, end) -> {
                Progress progress = requireNonNull(partitions().get(partition));
                progress.retentionMillis =
                    retentions.computeIfAbsent(partition.topic(), brokers::tombstoneMillis);
                progress.doubtfulBefore =
                    now - progress.readAllAt > progress.retentionMillis ? end : 0;
              });
    } catch (Failure unanswered) {
      Notices.say(
          "warning: cannot check whether tombstones expired during the pause: "
              + unanswered.getMessage());
    }
  }

  /** Takes each record, in order, and returns what may be lost before it; that is said once. */
  @Nullable String onRecord(TopicPartition partition, long offset, long timestamp) {
    Progress progress = partitions().get(partition);
    if (progress == null) {
      return null;
    }
    String lost = null;
    if (offset > progress.next && progress.next < progress.doubtfulBefore) {
      lost =
          "offset "
              + progress.next
              + " is gone from a compacted topic that went unread for longer than its delete.retention.ms of "
              + progress.retentionMillis
              + ", so deletes may be lost, and their points still live. Start without the state to read the topic anew, and raise delete.retention.ms above the longest pause";
      progress.doubtfulBefore = 0;
    }
    progress.next = offset + 1;
    progress.hasReadSinceCheckpoint = true;
    if (progress.next >= progress.doubtfulBefore) {
      progress.readAllAt = Math.max(progress.readAllAt, timestamp);
    }
    return lost;
  }

  /**
   * Returns a split for a checkpoint. A partition that has given nothing since the last one has
   * been read to its end.
   */
  KafkaPartitionSplit dated(KafkaPartitionSplit split) {
    Progress progress = partitions().get(split.getTopicPartition());
    if (progress == null) {
      return split;
    }
    long now = System.currentTimeMillis();
    boolean isAtEnd =
        !progress.hasReadSinceCheckpoint
            && (progress.doubtfulBefore == 0 || progress.next >= progress.doubtfulBefore);
    progress.readAllAt = isAtEnd ? now : Math.min(now, progress.readAllAt);
    progress.hasReadSinceCheckpoint = false;
    return new DatedSplit(split, progress.readAllAt);
  }
}
