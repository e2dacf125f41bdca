package io.kcenter.job.file;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNull;

import io.kcenter.job.console.Failure;
import io.kcenter.job.console.ProgressLine;
import io.kcenter.job.records.EitherSink;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import io.kcenter.operators.internal.time.RejectForecast;
import io.kcenter.operators.internal.time.TrustedTime;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.types.Either;
import org.jspecify.annotations.Nullable;

/** Reads on a thread of its own, because Flink's must stay free for timers and checkpoints. */
final class OrderedFileReader
    implements SourceReader<Either<Reject, Event<double[]>>, FilePosition> {
  private static final int BATCH_BYTES = 64 * 1024;
  private static final int RECORDS_PER_WATERMARK = 1024;

  private final OrderedFileSource source;
  private final BlockingQueue<List<Either<Reject, Event<double[]>>>> batches =
      new ArrayBlockingQueue<>(8);
  private final Thread thread = new Thread(this::produce, "kcenter file reader");
  private final ProgressLine progress;
  private volatile CompletableFuture<Void> available = new CompletableFuture<>();
  private volatile boolean finished;
  private volatile @Nullable Throwable failure;

  // The reading thread's.
  private List<Either<Reject, Event<double[]>>> filling = new ArrayList<>();
  private long fillingBytes;
  private long toSkip;

  // Flink's thread's.
  private Iterator<Either<Reject, Event<double[]>>> draining = Collections.emptyIterator();
  private long emitted;
  private final TrustedTime trusted = new TrustedTime();
  private final @Nullable RejectForecast forecast;

  OrderedFileReader(OrderedFileSource source) {
    this.source = source;
    this.forecast = source.ordering() == null ? null : source.ordering().newForecast();
    this.progress = new ProgressLine(source.showsProgress(), "read");
  }

  @Override
  public void addSplits(List<FilePosition> restored) {
    for (FilePosition position : restored) {
      if (position.file() != source.file().checksum()) {
        throw new SuppressRestartsException(
            Failure.usage(
                "the checkpoint belongs to another input, or the file has changed; use an empty --checkpoint-dir"));
      }
      emitted = position.count();
    }
  }

  @Override
  public void start() {
    toSkip = emitted;
    thread.setDaemon(true);
    thread.start();
  }

  private void produce() {
    try (ProgressLine sorting = new ProgressLine(source.showsProgress(), "sorted")) {
      if (source.ordering() == null) {
        source.file().forEach(new EitherSink(this::offer));
      } else {
        source.ordering().read(source.file(), sorting::step, this::offer);
      }
      flush();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    } finally {
      finished = true;
      available.complete(null);
    }
  }

  private void offer(Either<Reject, Event<double[]>> record) {
    if (toSkip > 0) {
      toSkip--;
      return;
    }
    filling.add(record);
    fillingBytes +=
        record.isRight() && record.right() instanceof Event.Insert<double[]> insert
            ? 64 + insert.key().length() + insert.id().length() + 8L * insert.point().length
            : record.isRight() && record.right() instanceof Event.Delete<double[]> delete
                ? 64 + delete.key().length() + delete.id().length()
                : BATCH_BYTES;
    if (fillingBytes >= BATCH_BYTES || source.file().isStream()) {
      flush();
    }
  }

  private void flush() {
    try {
      batches.put(filling);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the reader was closed");
    }
    filling = new ArrayList<>();
    fillingBytes = 0;
    available.complete(null);
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Either<Reject, Event<double[]>>> output)
      throws IOException {
    if (draining.hasNext()) {
      emit(draining.next(), output);
      return InputStatus.MORE_AVAILABLE;
    }
    // Renewed before the look at the queue, so that a batch put after the look completes it.
    available = available.isDone() ? new CompletableFuture<>() : available;
    boolean wasFinished = finished;
    List<Either<Reject, Event<double[]>>> batch = batches.poll();
    if (batch != null) {
      draining = batch.iterator();
      return InputStatus.MORE_AVAILABLE;
    }
    if (failure != null) {
      throw new IOException("reading the input failed", failure);
    }
    return wasFinished ? InputStatus.END_OF_INPUT : InputStatus.NOTHING_AVAILABLE;
  }

  /**
   * Watermarks follow the records, never the clock, so that every run sees the same events as late.
   */
  private void emit(
      Either<Reject, Event<double[]>> record,
      ReaderOutput<Either<Reject, Event<double[]>>> output) {
    output.collect(record);
    emitted++;
    progress.step();
    TimeOrdering ordering = source.ordering();
    if (ordering == null
        || record.isLeft()
        || !requireNonNull(forecast).hasUsableTime(record.right(), NO_TIME)) {
      return;
    }
    boolean stream = source.file().isStream();
    if (!stream || record.right().origin().kind() != Origin.Kind.TABLE_DUMP) {
      trusted.add(record.right().time(), record.right().origin());
    }
    long reached = trusted.reachedByLastTwo();
    if (reached != NO_TIME && (stream || emitted % RECORDS_PER_WATERMARK == 0)) {
      output.emitWatermark(
          new Watermark(
              reached - (stream ? ordering.settings().time().outOfOrderMillis() : 0) - 1));
    }
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return draining.hasNext() || !batches.isEmpty() || finished
        ? CompletableFuture.completedFuture(null)
        : available;
  }

  @Override
  public List<FilePosition> snapshotState(long checkpoint) {
    return List.of(new FilePosition(emitted, source.file().checksum()));
  }

  @Override
  public void notifyNoMoreSplits() {}

  @Override
  public void close() {
    thread.interrupt();
    progress.close();
  }
}
