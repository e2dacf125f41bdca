package io.kcenter.job.kafka;

import io.kcenter.job.console.Notices;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.java.typeutils.ResultTypeQueryable;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.AssignmentStatus;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.SplitAndAssignmentStatus;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.lineage.LineageVertex;
import org.apache.flink.streaming.api.lineage.LineageVertexProvider;
import org.apache.flink.types.Either;
import org.apache.kafka.common.TopicPartition;

/**
 * Flink's Kafka source, with the same state, but wary of what a checkpoint tells it: it stops
 * reading topics that the job no longer names, and reports records that have gone in the meantime.
 */
public final class ResumingSource
    implements Source<Either<Reject, Event<double[]>>, KafkaPartitionSplit, KafkaSourceEnumState>,
        ResultTypeQueryable<Either<Reject, Event<double[]>>>,
        LineageVertexProvider {
  private static final long serialVersionUID = 1L;

  /**
   * A bounded source tells its readers that no more splits will come only after it has seen the
   * partitions change, so a restored one never ends (FLINK-31006). A partition that no topic has
   * makes it see one go.
   */
  private static final SplitAndAssignmentStatus VANISHED =
      new SplitAndAssignmentStatus(
          new KafkaPartitionSplit(new TopicPartition("", 0), 0), AssignmentStatus.ASSIGNED);

  private final KafkaSource<Either<Reject, Event<double[]>>> kafka;
  private final String[] topics;
  private final LostRecords lost;

  ResumingSource(
      KafkaSource<Either<Reject, Event<double[]>>> kafka, List<String> topics, LostRecords lost) {
    this.kafka = kafka;
    this.topics = topics.toArray(String[]::new);
    this.lost = lost;
  }

  private boolean isRead(KafkaPartitionSplit split) {
    return List.of(topics).contains(split.getTopic());
  }

  @Override
  public SourceReader<Either<Reject, Event<double[]>>, KafkaPartitionSplit> createReader(
      SourceReaderContext context) throws Exception {
    return new ResumingReader(
        kafka.createReader(context), this::isRead, lost, getBoundedness() == Boundedness.BOUNDED);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return kafka.createEnumerator(context);
  }

  /**
   * A dropped topic is forgotten here too, or it would count as assigned if it were named again.
   */
  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    state.splits().stream()
        .filter(entry -> !isRead(entry.split()))
        .map(entry -> entry.split().getTopic())
        .filter(topic -> !topic.isEmpty())
        .distinct()
        .sorted()
        .forEach(
            topic ->
                Notices.say(
                    "the checkpoint read the topic \""
                        + topic
                        + "\", which is no longer read; its points stay until they are deleted or expire"));
    Set<SplitAndAssignmentStatus> splits =
        state.splits().stream()
            .filter(entry -> isRead(entry.split()))
            .collect(Collectors.toCollection(HashSet::new));
    if (getBoundedness() == Boundedness.BOUNDED) {
      splits.add(VANISHED);
    }
    return kafka.restoreEnumerator(
        context, new KafkaSourceEnumState(splits, state.initialDiscoveryFinished()));
  }

  @Override
  public Boundedness getBoundedness() {
    return kafka.getBoundedness();
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return new DatedSplit.Serializer(kafka.getSplitSerializer());
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return kafka.getEnumeratorCheckpointSerializer();
  }

  @Override
  public TypeInformation<Either<Reject, Event<double[]>>> getProducedType() {
    return kafka.getProducedType();
  }

  @Override
  public LineageVertex getLineageVertex() {
    return kafka.getLineageVertex();
  }
}
