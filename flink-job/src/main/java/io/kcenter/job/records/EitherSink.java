package io.kcenter.job.records;

import io.kcenter.formats.EventSink;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.state.KCenterTypes;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.types.Either;

/** Puts events and rejects into one stream, since a Flink source has only one output. */
public record EitherSink(Consumer<Either<Reject, Event<double[]>>> out) implements EventSink {
  public static TypeInformation<Either<Reject, Event<double[]>>> type() {
    return Types.EITHER(KCenterTypes.rejects(), KCenterTypes.events());
  }

  @Override
  public void event(Event<double[]> event) {
    out.accept(Either.Right(event));
  }

  @Override
  public void reject(Reject reject) {
    out.accept(Either.Left(reject));
  }

  @Override
  public void notice(String text) {
    Notices.say(text);
  }
}
