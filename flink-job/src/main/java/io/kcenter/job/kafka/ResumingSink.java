package io.kcenter.job.kafka;

import io.kcenter.job.console.Notices;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.lineage.LineageVertex;
import org.apache.flink.streaming.api.lineage.LineageVertexProvider;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidPidMappingException;

/**
 * Flink's Kafka sink, with the same state, that also resumes after the brokers have forgotten its
 * transactional ids. A restore commits the checkpoint's transactions again, and Flink's own fails
 * at that for ever (FLINK-39072).
 */
public final class ResumingSink<T>
    implements Sink<T>,
        SupportsWriterState<T, KafkaWriterState>,
        SupportsCommitter<KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable>,
        LineageVertexProvider {
  private static final long serialVersionUID = 1L;

  private final KafkaSink<T> kafka;

  ResumingSink(KafkaSink<T> kafka) {
    this.kafka = kafka;
  }

  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    return new ResumingCommitter(kafka.createCommitter(context));
  }

  @SuppressWarnings("try") // Flink's interface lets close throw anything.
  private record ResumingCommitter(Committer<KafkaCommittable> kafka)
      implements Committer<KafkaCommittable> {
    @Override
    public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
        throws IOException, InterruptedException {
      kafka.commit(requests.stream().<CommitRequest<KafkaCommittable>>map(Request::new).toList());
    }

    @Override
    public void close() throws Exception {
      kafka.close();
    }
  }

  private record Request(Committer.CommitRequest<KafkaCommittable> flink)
      implements Committer.CommitRequest<KafkaCommittable> {
    /**
     * A broker forgets an id only once its transaction has ended, so there is nothing left to
     * commit.
     */
    @Override
    public void signalFailedWithUnknownReason(Throwable failure) {
      boolean isRestored = getCommittable().getProducer().isEmpty();
      if (!isRestored
          || ExceptionUtils.findThrowable(failure, InvalidPidMappingException.class).isEmpty()) {
        flink.signalFailedWithUnknownReason(failure);
        return;
      }
      Notices.say(
          "warning: the pause outlasted the brokers' transactional.id.expiration.ms, so they cannot say whether the output of the last checkpoint was committed; going on, with all points");
      flink.signalFailedWithKnownReason(failure);
    }

    @Override
    public KafkaCommittable getCommittable() {
      return flink.getCommittable();
    }

    @Override
    public int getNumberOfRetries() {
      return flink.getNumberOfRetries();
    }

    @Override
    public void signalFailedWithKnownReason(Throwable failure) {
      flink.signalFailedWithKnownReason(failure);
    }

    @Override
    public void retryLater() {
      flink.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable committable) {
      flink.updateAndRetryLater(committable);
    }

    @Override
    public void signalAlreadyCommitted() {
      flink.signalAlreadyCommitted();
    }
  }

  @Override
  public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public StatefulSinkWriter<T, KafkaWriterState> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> state) throws IOException {
    SupportsWriterState<T, KafkaWriterState> stateful = kafka;
    return stateful.restoreWriter(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return kafka.getWriterStateSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return kafka.getCommittableSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committed) {
    kafka.addPostCommitTopology(committed);
  }

  @Override
  public LineageVertex getLineageVertex() {
    return kafka.getLineageVertex();
  }
}
