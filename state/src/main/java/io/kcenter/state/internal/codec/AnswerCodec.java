package io.kcenter.state.internal.codec;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.Schedule;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.state.internal.value.StoredAnswer;
import java.io.IOException;
import java.util.List;

/** The bytes of a key's standing answer. */
final class AnswerCodec {
  /** Stored by position: add to the end only. */
  private static final List<Method> METHODS =
      List.of(Method.GREEDY, Method.REFINED, Method.EUCLIDEAN);

  /** The reasons that the solver gives, stored by position too. */
  private static final List<Reason> REASONS =
      List.of(Reason.OUT_OF_REACH, Reason.TOO_MANY_CENTERS, Reason.WRONG_DIMENSION);

  private AnswerCodec() {}

  static void write(Encoder out, StoredAnswer<?> stored) throws IOException {
    out.signed(stored.question());
    out.optional(stored.answer(), AnswerCodec::writeAnswer);
    out.optional(stored.refusal(), AnswerCodec::writeRefusal);
  }

  static StoredAnswer<Object> read(Decoder in) throws IOException {
    return new StoredAnswer<>(
        in.signed(), in.optional(AnswerCodec::readAnswer), in.optional(AnswerCodec::readRefusal));
  }

  private static void writeAnswer(Encoder out, NumberedAnswer<?> answer) throws IOException {
    Clustering<?> clustering = answer.clustering();
    CenterCodec.writeCenters(out, clustering.centers());
    out.real(clustering.radius());
    out.real(clustering.lowerBound());
    out.flag(clustering.proven());
    out.list(clustering.witnesses(), Encoder::text);
    out.list(clustering.outliers(), Encoder::text);
    out.optional(clustering.siteProof(), SnapshotCodec::writeProof);
    out.optional(clustering.partialCover(), SnapshotCodec::writePartialCover);
    out.count(METHODS.indexOf(answer.solved().chosenBy()));
    out.optional(answer.solved().memory(), AnswerCodec::writeMemory);
    out.list(answer.numbers(), Encoder::integer);
  }

  private static NumberedAnswer<Object> readAnswer(Decoder in) throws IOException {
    Clustering<Object> clustering =
        new Clustering<>(
            CenterCodec.readCenters(in),
            in.real(),
            in.real(),
            in.flag(),
            in.list(Decoder::text),
            in.list(Decoder::text),
            in.optional(SnapshotCodec::readProof),
            in.optional(SnapshotCodec::readPartialCover));
    return new NumberedAnswer<>(
        new Outcome.Solved<>(clustering, in.oneOf(METHODS), in.optional(AnswerCodec::readMemory)),
        in.list(Decoder::integer));
  }

  private static void writeMemory(Encoder out, Memory<?> memory) throws IOException {
    memory.schedule().write(out.out);
    CenterCodec.writeCenters(out, memory.weighted());
    out.list(memory.shares(), AnswerCodec::writeShare);
    out.list(memory.rates(), AnswerCodec::writeShare);
  }

  private static void writeShare(Encoder out, Memory.Share<?> share) throws IOException {
    CenterCodec.writeCenter(out, share.site());
    out.real(share.value());
  }

  private static Memory.Share<Object> readShare(Decoder in) throws IOException {
    return new Memory.Share<>(CenterCodec.readCenter(in), in.real());
  }

  private static Memory<Object> readMemory(Decoder in) throws IOException {
    return new Memory<>(
        Schedule.read(in.in),
        CenterCodec.readCenters(in),
        in.list(AnswerCodec::readShare),
        in.list(AnswerCodec::readShare));
  }

  private static void writeRefusal(Encoder out, Outcome.Refused<?> refusal) throws IOException {
    out.count(REASONS.indexOf(refusal.reason()));
    out.text(refusal.message());
    out.list(refusal.blamed(), Encoder::text);
  }

  private static Outcome.Refused<Object> readRefusal(Decoder in) throws IOException {
    return new Outcome.Refused<>(in.oneOf(REASONS), in.text(), in.list(Decoder::text));
  }
}
