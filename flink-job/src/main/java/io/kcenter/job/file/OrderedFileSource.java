package io.kcenter.job.file;

import io.kcenter.formats.read.EventFile;
import io.kcenter.job.console.Failure;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.util.List;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.types.Either;
import org.jspecify.annotations.Nullable;

/**
 * One reader for one file, so that its order is kept. A checkpoint holds how many records were
 * emitted; a restore reads the file again and passes over as many.
 *
 * @param file what to read
 * @param ordering null in arrival mode
 * @param showsProgress whether to count on the terminal
 */
public record OrderedFileSource(
    EventFile file, @Nullable TimeOrdering ordering, boolean showsProgress)
    implements Source<Either<Reject, Event<double[]>>, FilePosition, FilePosition> {

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.BOUNDED;
  }

  @Override
  public SourceReader<Either<Reject, Event<double[]>>, FilePosition> createReader(
      SourceReaderContext context) {
    if (context.currentParallelism() > 1) {
      throw new SuppressRestartsException(
          Failure.failed(
              "the file source must keep a parallelism of 1, or it would read the file twice"));
    }
    return new OrderedFileReader(this);
  }

  @Override
  public SplitEnumerator<FilePosition, FilePosition> createEnumerator(
      SplitEnumeratorContext<FilePosition> context) {
    return new NothingToAssign();
  }

  @Override
  public SplitEnumerator<FilePosition, FilePosition> restoreEnumerator(
      SplitEnumeratorContext<FilePosition> context, FilePosition state) {
    return new NothingToAssign();
  }

  @Override
  public SimpleVersionedSerializer<FilePosition> getSplitSerializer() {
    return FilePosition.SERIALIZER;
  }

  @Override
  public SimpleVersionedSerializer<FilePosition> getEnumeratorCheckpointSerializer() {
    return FilePosition.SERIALIZER;
  }

  /** The reader starts by itself, and keeps its position in its own state. */
  private static final class NothingToAssign
      implements SplitEnumerator<FilePosition, FilePosition> {
    @Override
    public void start() {}

    @Override
    public void handleSplitRequest(int subtask, @Nullable String host) {}

    @Override
    public void addSplitsBack(List<FilePosition> splits, int subtask) {}

    @Override
    public void addReader(int subtask) {}

    @Override
    public FilePosition snapshotState(long checkpoint) {
      return FilePosition.START;
    }

    @Override
    public void close() {}
  }
}
