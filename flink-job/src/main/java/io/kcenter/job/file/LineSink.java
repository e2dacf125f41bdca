package io.kcenter.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.model.internal.Texts;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes lines to one file, or to the console; use it with a parallelism of 1. A checkpoint holds
 * the file's length and a restore cuts the file back to it, so no line appears twice.
 *
 * @param target a path, or one of the constants
 */
public record LineSink(String target)
    implements Sink<byte[]>, SupportsWriterState<byte[], FilePosition> {
  public static final String STANDARD_OUTPUT = "-";
  public static final String STANDARD_ERROR = "<stderr>";
  public static final String LOG = "<log>";

  private static final Logger LOGGER = LoggerFactory.getLogger("io.kcenter.rejects");
  private static final long FLUSH_MILLIS = 100;

  @Override
  public SinkWriter<byte[]> createWriter(WriterInitContext context) throws IOException {
    return restoreWriter(context, List.of());
  }

  @Override
  public StatefulSinkWriter<byte[], FilePosition> restoreWriter(
      WriterInitContext context, Collection<FilePosition> positions) throws IOException {
    // Another file than the checkpoint's starts empty.
    long length =
        positions.stream()
            .filter(position -> position.file() == checksum())
            .mapToLong(FilePosition::count)
            .findFirst()
            .orElse(0);
    return new Writer(context.getProcessingTimeService(), length);
  }

  private long checksum() {
    CRC32 checksum = new CRC32();
    checksum.update(target.getBytes(UTF_8));
    return checksum.getValue();
  }

  @Override
  public SimpleVersionedSerializer<FilePosition> getWriterStateSerializer() {
    return FilePosition.SERIALIZER;
  }

  private final class Writer implements StatefulSinkWriter<byte[], FilePosition> {
    private final ProcessingTimeService timers;
    private final @Nullable FileOutputStream file;
    private final boolean seekable;
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();

    Writer(ProcessingTimeService timers, long length) throws IOException {
      this.timers = timers;
      file =
          List.of(STANDARD_OUTPUT, STANDARD_ERROR, LOG).contains(target)
              ? null
              : new FileOutputStream(target, true);
      seekable = file != null && Files.isRegularFile(Path.of(target));
      if (file != null && seekable) {
        if (file.getChannel().size() < length) {
          Notices.say(target + " has lost lines since the checkpoint; they are not written again");
        }
        file.getChannel().truncate(length);
      }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if the timer does.
    public void write(byte[] line, Context context) throws IOException {
      if (target.equals(LOG)) {
        LOGGER.warn("rejected {}", Texts.printable(new String(line, UTF_8)));
        return;
      }
      if (buffer.size() == 0) {
        timers.registerTimer(
            timers.getCurrentProcessingTime() + FLUSH_MILLIS, time -> flush(false));
      }
      buffer.write(
          target.equals(STANDARD_ERROR)
              ? Texts.printable(new String(line, UTF_8)).getBytes(UTF_8)
              : line);
      buffer.write('\n');
      if (buffer.size() > 1 << 16) {
        flush(false);
      }
    }

    @Override
    public void flush(boolean endOfInput) throws IOException {
      PrintStream console = target.equals(STANDARD_OUTPUT) ? System.out : System.err;
      buffer.writeTo(file != null ? file : console);
      buffer.reset();
      if (target.equals(STANDARD_OUTPUT) && console.checkError()) {
        throw new SuppressRestartsException(Failure.failed("standard output was closed"));
      }
    }

    @Override
    public List<FilePosition> snapshotState(long checkpoint) throws IOException {
      if (file == null || !seekable) {
        return List.of();
      }
      file.getChannel().force(false);
      return List.of(new FilePosition(file.getChannel().size(), checksum()));
    }

    @Override
    public void close() throws IOException {
      try (file) {
        flush(true);
      }
    }
  }
}
