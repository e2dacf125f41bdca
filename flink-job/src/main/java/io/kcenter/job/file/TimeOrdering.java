package io.kcenter.job.file;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.Reason;
import io.kcenter.formats.read.EventFile;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.records.EitherSink;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.time.RejectForecast;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.flink.types.Either;

/**
 * Puts a file's events into event time: sorted, unless it is a stream, and without absurd times.
 *
 * @param settings those of the operator
 * @param maxFutureMillis how far a time may lie beyond both the clock and the times before it, or a
 *     negative number for any distance
 */
public record TimeOrdering(Settings<?> settings, long maxFutureMillis) implements Serializable {
  private static final long RUN_BYTES = 16 << 20;

  RejectForecast newForecast() {
    return new RejectForecast(settings.time(), settings);
  }

  void read(EventFile file, Runnable onSorted, Consumer<Either<Reject, Event<double[]>>> out)
      throws IOException {
    Pass pass = new Pass(out, file.isStream());
    if (file.isStream()) {
      file.forEach(new EitherSink(record -> pass.complete(record, pass::admit)));
      return;
    }
    try (TimeSorter sorter = new TimeSorter(RUN_BYTES)) {
      file.forEach(
          new EitherSink(
              record ->
                  pass.complete(
                      record,
                      event -> {
                        try {
                          sorter.add(event);
                          onSorted.run();
                        } catch (IOException e) {
                          throw new UncheckedIOException(e);
                        }
                      })));
      sorter.drain(pass::admit);
    }
  }

  private final class Pass {
    private final Consumer<Either<Reject, Event<double[]>>> out;
    private final boolean live;
    private final RejectForecast forecast = newForecast();
    private long latestRead = NO_TIME;
    private long latestAdmitted = NO_TIME;

    Pass(Consumer<Either<Reject, Event<double[]>>> out, boolean live) {
      this.out = out;
      this.live = live;
    }

    /** A delete, query or clear without a time comes after everything above it in the file. */
    void complete(Either<Reject, Event<double[]>> record, Consumer<Event<double[]>> next) {
      if (record.isLeft()) {
        out.accept(record);
        return;
      }
      Event<double[]> event = record.right();
      if (forecast.hasUsableTime(event, NO_TIME) && !isAbsurd(event.time(), latestRead)) {
        latestRead = Math.max(latestRead, event.time());
      }
      next.accept(
          event.time() != NO_TIME || event instanceof Event.Insert ? event : event.at(latestRead));
    }

    void admit(Event<double[]> event) {
      // The earliest time of a sorted file cannot expire anything, so a file may lie wholly in the
      // future.
      if ((live || latestAdmitted != NO_TIME) && isAbsurd(event.time(), latestAdmitted)) {
        out.accept(
            Either.Left(
                new Reject(
                    Reason.FUTURE_TIME.code(),
                    "time "
                        + Instant.ofEpochMilli(event.time())
                        + " is further ahead of the clock, and of the times before it, than --max-future allows",
                    event.origin().toString(),
                    JsonOutput.eventText(event),
                    event.key(),
                    null)));
      } else {
        latestAdmitted = Math.max(latestAdmitted, event.time());
        out.accept(Either.Right(event));
      }
    }

    private boolean isAbsurd(long time, long before) {
      return maxFutureMillis >= 0
          && time > Math.max(before, System.currentTimeMillis()) + maxFutureMillis;
    }
  }
}
