package io.kcenter.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Builds the Kafka sinks of one job.
 *
 * @param settings the brokers and client properties
 * @param guarantee exactly once or at least once
 * @param jobName what tells this job's transactions from another's
 * @param wiring the job's inputs and outputs, which tell two jobs of one name apart
 * @param transactionMillis the transaction timeout
 */
public record TopicSinks(
    KafkaSettings settings,
    DeliveryGuarantee guarantee,
    String jobName,
    String wiring,
    int transactionMillis) {

  /** Returns a sink for pairs of clustering key and JSON. */
  public ResumingSink<Tuple2<String, byte[]>> to(String topic, String role, int mostRecordBytes) {
    return new ResumingSink<>(
        KafkaSink.<Tuple2<String, byte[]>>builder()
            .setKafkaProducerConfig(
                settings.over(
                    Map.of(
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        Integer.toString(transactionMillis),
                        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                        Integer.toString(mostRecordBytes),
                        // A transaction shows at the next checkpoint, so its records may as well
                        // travel
                        // together.
                        ProducerConfig.LINGER_MS_CONFIG,
                        guarantee == DeliveryGuarantee.EXACTLY_ONCE ? "100" : "5",
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        Integer.toString(Math.min(131_072, mostRecordBytes / 2)))))
            .setRecordSerializer(new ToRecord(topic))
            .setDeliveryGuarantee(guarantee)
            .setTransactionalIdPrefix(transactionalIdPrefix(role))
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .build());
  }

  /**
   * A starting sink aborts every open transaction whose id begins with its prefix. The hash at the
   * end keeps one prefix from being the start of another, as "fleet" is of "fleet-2".
   */
  public String transactionalIdPrefix(String role) {
    return jobName
        + "-"
        + UUID.nameUUIDFromBytes(String.join("\n", jobName, wiring, role).getBytes(UTF_8))
            .toString()
            .substring(0, 8);
  }

  /**
   * Leaves the record's time to the producer. Flink's timestamp may be the end of time, which a
   * broker refuses, or an old event time, which retention deletes at once.
   */
  private record ToRecord(String topic)
      implements KafkaRecordSerializationSchema<Tuple2<String, byte[]>>, KafkaDatasetFacetProvider {
    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        Tuple2<String, byte[]> line, KafkaSinkContext context, Long timestamp) {
      return new ProducerRecord<>(topic, line.f0.getBytes(UTF_8), line.f1);
    }

    /** Tells the sink where to look for transactions left open. */
    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
    }
  }
}
