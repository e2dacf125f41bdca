package io.kcenter.state.internal.codec;

import io.kcenter.model.Event;
import io.kcenter.state.internal.value.ShardAnswer;
import java.io.IOException;
import java.io.StreamCorruptedException;

/** The bytes of what shards send to the merge. */
final class ShardAnswerCodec {
  private ShardAnswerCodec() {}

  static void write(Encoder out, ShardAnswer<?> answer) throws IOException {
    out.text(answer.key());
    out.count(answer.shard());
    out.count(SnapshotCodec.TRIGGERS.indexOf(answer.trigger()));
    out.optional(answer.query(), EventCodec::write);
    out.time(answer.time());
    out.count(answer.points());
    if (answer.body() instanceof ShardAnswer.Digest<?> digest) {
      out.count(0);
      CenterCodec.writeCenters(out, digest.places());
      out.real(digest.spread());
      CenterCodec.writeCenters(out, digest.witnesses());
      out.real(digest.bound());
    } else if (answer.body() instanceof ShardAnswer.Fault<?> fault) {
      out.count(1);
      out.text(fault.reason());
      out.text(fault.message());
    } else if (answer.body() instanceof ShardAnswer.Rejected<?> rejected) {
      out.count(2);
      EventCodec.writeReject(out, rejected.reject());
    }
  }

  static ShardAnswer<Object> read(Decoder in) throws IOException {
    return new ShardAnswer<>(
        in.text(),
        in.size(),
        in.oneOf(SnapshotCodec.TRIGGERS),
        in.optional(ShardAnswerCodec::readQuery),
        in.time(),
        in.count(),
        readBody(in));
  }

  private static Event.Query<Object> readQuery(Decoder in) throws IOException {
    if (EventCodec.read(in) instanceof Event.Query<Object> query) {
      return query;
    }
    throw new StreamCorruptedException("a shard answers an event that is no query");
  }

  private static ShardAnswer.Body<Object> readBody(Decoder in) throws IOException {
    return switch (in.below(3)) {
      case 0 ->
          new ShardAnswer.Digest<>(
              CenterCodec.readCenters(in), in.real(), CenterCodec.readCenters(in), in.real());
      case 1 -> new ShardAnswer.Fault<>(in.text(), in.text());
      default -> new ShardAnswer.Rejected<>(EventCodec.readReject(in));
    };
  }
}
