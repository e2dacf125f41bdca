package io.kcenter.job.kafka;

import io.kcenter.job.console.Failure;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.types.Either;

/**
 * The reader of a {@link ResumingSource}: it sifts the splits that it is given, and leaves the rest
 * to Flink's.
 */
@SuppressWarnings("try") // Flink's interface lets close throw anything.
final class ResumingReader
    implements SourceReader<Either<Reject, Event<double[]>>, KafkaPartitionSplit> {
  private final SourceReader<Either<Reject, Event<double[]>>, KafkaPartitionSplit> kafka;
  private final Predicate<KafkaPartitionSplit> isRead;
  private final LostRecords lost;
  private final boolean bounded;

  /** Flink gives a reader the splits of its checkpoint before it starts it. */
  private boolean isStarted;

  private final Set<String> added = new HashSet<>();
  private final Queue<String> dropped = new ArrayDeque<>();
  private final Queue<Reject> gaps = new ArrayDeque<>();

  ResumingReader(
      SourceReader<Either<Reject, Event<double[]>>, KafkaPartitionSplit> kafka,
      Predicate<KafkaPartitionSplit> isRead,
      LostRecords lost,
      boolean bounded) {
    this.kafka = kafka;
    this.bounded = bounded;
    this.isRead = isRead;
    this.lost = lost;
  }

  /** Two listings of partitions can overlap and find the same one, which must not be read twice. */
  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    splits.stream().filter(isRead.negate()).map(KafkaPartitionSplit::splitId).forEach(dropped::add);
    List<KafkaPartitionSplit> fresh =
        splits.stream().filter(isRead).filter(split -> added.add(split.splitId())).toList();
    if (fresh.stream().anyMatch(split -> split.getStoppingOffset().isPresent() != bounded)) {
      throw new SuppressRestartsException(
          Failure.usage(
              "--bounded cannot be turned on or off across a restore, because the checkpoint holds where reading stops; restore "
                  + (bounded ? "without" : "with")
                  + " it"));
    }
    if (!fresh.isEmpty()) {
      kafka.addSplits(lost.onStart(fresh, !isStarted, gaps::add));
    }
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Either<Reject, Event<double[]>>> output)
      throws Exception {
    while (!dropped.isEmpty()) {
      // Otherwise it would hold the watermark back.
      output.releaseOutputForSplit(dropped.remove());
    }
    while (!gaps.isEmpty()) {
      output.collect(Either.Left(gaps.remove()));
    }
    return kafka.pollNext(output);
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return gaps.isEmpty() ? kafka.isAvailable() : CompletableFuture.completedFuture(null);
  }

  @Override
  public void start() {
    isStarted = true;
    kafka.start();
  }

  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpoint) {
    return kafka.snapshotState(checkpoint).stream().map(lost::forCheckpoint).toList();
  }

  @Override
  public void notifyNoMoreSplits() {
    kafka.notifyNoMoreSplits();
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    kafka.handleSourceEvents(event);
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    kafka.notifyCheckpointComplete(checkpoint);
  }

  @Override
  public void notifyCheckpointAborted(long checkpoint) throws Exception {
    kafka.notifyCheckpointAborted(checkpoint);
  }

  @Override
  public void pauseOrResumeSplits(Collection<String> pause, Collection<String> resume) {
    kafka.pauseOrResumeSplits(pause, resume);
  }

  @Override
  public void close() throws Exception {
    kafka.close();
  }
}
