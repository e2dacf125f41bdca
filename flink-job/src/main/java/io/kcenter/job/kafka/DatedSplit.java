package io.kcenter.job.kafka;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * A partition's place in a checkpoint, with the last moment by which all that it held then had been
 * read.
 */
final class DatedSplit extends KafkaPartitionSplit {
  final long readAllAt;

  DatedSplit(KafkaPartitionSplit split, long readAllAt) {
    super(
        split.getTopicPartition(),
        split.getStartingOffset(),
        split.getStoppingOffset().orElse(NO_STOPPING_OFFSET));
    this.readAllAt = readAllAt;
  }

  /** Writes the moment before the connector's own bytes. It reads those alone too. */
  record Serializer(SimpleVersionedSerializer<KafkaPartitionSplit> connector)
      implements SimpleVersionedSerializer<KafkaPartitionSplit> {
    /** Added to the connector's version. */
    private static final int DATED = 3000;

    private static final long UNDATED = Long.MIN_VALUE;

    @Override
    public int getVersion() {
      return DATED + connector.getVersion();
    }

    @Override
    public byte[] serialize(KafkaPartitionSplit split) throws IOException {
      byte[] plain = connector.serialize(split);
      return ByteBuffer.allocate(Long.BYTES + plain.length)
          .putLong(split instanceof DatedSplit dated ? dated.readAllAt : UNDATED)
          .put(plain)
          .array();
    }

    @Override
    public KafkaPartitionSplit deserialize(int version, byte[] bytes) throws IOException {
      if (version < DATED) {
        return connector.deserialize(version, bytes);
      }
      KafkaPartitionSplit split =
          connector.deserialize(
              version - DATED, Arrays.copyOfRange(bytes, Long.BYTES, bytes.length));
      long readAllAt = ByteBuffer.wrap(bytes).getLong();
      return readAllAt == UNDATED ? split : new DatedSplit(split, readAllAt);
    }
  }
}
