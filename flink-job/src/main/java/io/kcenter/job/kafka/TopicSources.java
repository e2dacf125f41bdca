package io.kcenter.job.kafka;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.formats.parse.MessageParser;
import io.kcenter.job.console.Failure;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.operators.internal.config.Settings;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetIdentifierProvider;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.enumerator.subscriber.KafkaSubscriber;
import org.apache.flink.types.Either;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.AdminClient;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Builds the Kafka sources of one job.
 *
 * @param settings the brokers and client properties
 * @param group the consumer group
 * @param start where a job without state starts, or null for the group's committed offsets
 * @param bounded whether to stop at the offsets that the topics have now
 * @param time the job's time mode
 * @param checkpointTime when the checkpoint that is restored was written, or else the present
 */
@SuppressWarnings("deprecation") // The connector's signatures still take Kafka's old enum.
public record TopicSources(
    KafkaSettings settings,
    String group,
    @Nullable OffsetsInitializer start,
    boolean bounded,
    Settings.Time time,
    long checkpointTime) {
  private static final long SHORTEST_DISCOVERY_MILLIS = 200;
  private static final long LONGEST_DISCOVERY_MILLIS = 5000;

  public ResumingSource of(List<String> topics, MessageParser parser, String clientSuffix) {
    Properties properties = settings.consumer();
    properties.putIfAbsent(
        KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(), Long.toString(discoveryMillis()));
    LostRecords lost = new LostRecords(settings.over(Map.of()), reset(), checkpointTime);
    KafkaSourceBuilder<Either<Reject, Event<double[]>>> builder =
        KafkaSource.<Either<Reject, Event<double[]>>>builder()
            .setClientIdPrefix(group + clientSuffix)
            .setProperties(properties)
            .setGroupId(group)
            .setKafkaSubscriber(new PatientSubscriber(topics))
            .setStartingOffsets(
                new WithReset(
                    start != null ? start : OffsetsInitializer.offsets(Map.of(), strategy(reset())),
                    reset()))
            .setDeserializer(
                new RecordDecoder(parser, lost, new EarlierRecords(settings.over(Map.of()))));
    return new ResumingSource(
        (bounded ? builder.setBounded(OffsetsInitializer.latest()) : builder).build(),
        topics,
        lost);
  }

  /** A new partition has to be found before the watermark passes its first events. */
  private long discoveryMillis() {
    return time.isEventTime()
        ? Math.max(
            SHORTEST_DISCOVERY_MILLIS,
            Math.min(LONGEST_DISCOVERY_MILLIS, time.outOfOrderMillis() / 5))
        : LONGEST_DISCOVERY_MILLIS;
  }

  private String reset() {
    String reset =
        requireNonNullElse(settings.get(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "earliest")
            .strip()
            .toLowerCase(Locale.ROOT);
    if (!List.of("earliest", "latest", "none").contains(reset)) {
      throw Failure.usage("the Kafka property auto.offset.reset must be earliest, latest or none");
    }
    return reset;
  }

  private static org.apache.kafka.clients.consumer.OffsetResetStrategy strategy(String reset) {
    return org.apache.kafka.clients.consumer.OffsetResetStrategy.valueOf(
        reset.toUpperCase(Locale.ROOT));
  }

  /**
   * The connector takes auto.offset.reset from the starting offsets, so "latest" would also skip
   * what a resume has left to read.
   */
  private record WithReset(OffsetsInitializer start, String reset) implements OffsetsInitializer {
    @Override
    public Map<TopicPartition, Long> getPartitionOffsets(
        Collection<TopicPartition> partitions, PartitionOffsetsRetriever offsets) {
      return start.getPartitionOffsets(partitions, offsets);
    }

    @Override
    public org.apache.kafka.clients.consumer.OffsetResetStrategy getAutoOffsetResetStrategy() {
      return strategy(reset);
    }
  }

  /**
   * Partitions are listed often, so a failure to list them again must not fail a job that would
   * outlast the outage.
   */
  private static final class PatientSubscriber
      implements KafkaSubscriber, KafkaDatasetIdentifierProvider {
    private static final long serialVersionUID = 1L;

    private final String[] topics;
    private transient @Nullable Set<TopicPartition> known;

    PatientSubscriber(List<String> topics) {
      this.topics = topics.toArray(String[]::new);
    }

    @Override
    public Set<TopicPartition> getSubscribedTopicPartitions(AdminClient admin) {
      try {
        known =
            KafkaSubscriber.getTopicListSubscriber(List.of(topics))
                .getSubscribedTopicPartitions(admin);
      } catch (RuntimeException e) {
        if (known == null
            || ExceptionUtils.findThrowable(
                    e, org.apache.kafka.common.errors.TimeoutException.class)
                .isEmpty()) {
          throw e;
        }
      }
      return known;
    }

    @Override
    public Optional<DefaultKafkaDatasetIdentifier> getDatasetIdentifier() {
      return Optional.of(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topics)));
    }
  }
}
