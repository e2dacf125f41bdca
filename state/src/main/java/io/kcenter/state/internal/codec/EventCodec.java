package io.kcenter.state.internal.codec;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.net.Demands;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.state.internal.value.Arrival;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes of events and rejects. */
final class EventCodec {

  /** Stored by position: add to the end only. */
  private static final List<Origin.Kind> ORIGINS =
      List.of(Origin.Kind.STREAM, Origin.Kind.CHANGE_LOG, Origin.Kind.TABLE_DUMP);

  // An event's tag holds its operation in two bits, its kind of origin in two more, and then these.
  // A null has to travel as far as the operator that rejects it.
  private static final int NO_KEY = 16;
  private static final int NO_ID = 32;
  private static final int NO_CONTENT = 64;

  /**
   * An insert ends in a demand other than 1, or a query in its share and its reach. A packed run
   * has no version, so the tag says it.
   */
  private static final int HAS_MORE = 128;

  private EventCodec() {}

  static void write(Encoder out, Event<?> event) throws IOException {
    out.text(requireNonNullElse(event.key(), ""));
    out.time(event.time());
    out.text(event.origin().source());
    out.signed(event.origin().position());
    writeBody(out, event);
  }

  /** Writes all but the key, the time and the place in the source. */
  static void writeBody(Encoder out, Event<?> event) throws IOException {
    int tag = 4 * ORIGINS.indexOf(event.origin().kind()) | flagIfNull(event.key(), NO_KEY);
    if (event instanceof Event.Insert<?> insert) {
      boolean hasDemand = insert.demand() != Demands.ONE;
      out.count(
          tag
              | flagIfNull(insert.id(), NO_ID)
              | flagIfNull(insert.point(), NO_CONTENT)
              | (hasDemand ? HAS_MORE : 0));
      out.text(requireNonNullElse(insert.id(), ""));
      if (insert.point() != null) {
        out.point(insert.point());
      }
      if (hasDemand) {
        out.real(insert.demand());
      }
    } else if (event instanceof Event.Delete<?> delete) {
      out.count(1 | tag | flagIfNull(delete.id(), NO_ID));
      out.text(requireNonNullElse(delete.id(), ""));
    } else if (event instanceof Event.Query<?> query) {
      out.count(2 | tag | HAS_MORE | flagIfNull(query.question(), NO_CONTENT));
      out.optional(query.queryId(), Encoder::text);
      if (query.question() != null) {
        writeQuestion(out, query.question());
      }
    } else {
      out.count(3 | tag);
    }
  }

  private static int flagIfNull(@Nullable Object value, int flag) {
    return value == null ? flag : 0;
  }

  static Event<Object> read(Decoder in) throws IOException {
    return readBody(in, in.text(), in.time(), in.text(), in.signed());
  }

  @SuppressWarnings("NullAway") // It gives back the nulls that a user put in.
  static Event<Object> readBody(Decoder in, String keyText, long time, String source, long position)
      throws IOException {
    int tag = in.below(2 * HAS_MORE);
    if (tag / 4 % 4 >= ORIGINS.size()) {
      throw new StreamCorruptedException("an unknown kind of origin");
    }
    Origin origin = new Origin(source, position, ORIGINS.get(tag / 4 % 4));
    String key = (tag & NO_KEY) == 0 ? keyText : null;
    boolean hasContent = (tag & NO_CONTENT) == 0;
    boolean hasMore = (tag & HAS_MORE) != 0;
    return switch (tag % 4) {
      case 0 ->
          new Event.Insert<>(
              key,
              readId(in, tag),
              hasContent ? in.point() : null,
              time,
              origin,
              hasMore ? in.real() : Demands.ONE);
      case 1 -> new Event.Delete<>(key, readId(in, tag), time, origin);
      case 2 ->
          new Event.Query<>(
              key,
              in.optional(Decoder::text),
              hasContent ? readQuestion(in, hasMore) : null,
              time,
              origin);
      default -> new Event.Clear<>(key, time, origin);
    };
  }

  private static @Nullable String readId(Decoder in, int tag) throws IOException {
    String id = in.text();
    return (tag & NO_ID) == 0 ? id : null;
  }

  private static void writeQuestion(Encoder out, Question<?> question) throws IOException {
    out.optional(question.k(), Encoder::integer);
    out.optional(question.epsilon(), Encoder::real);
    out.optional(question.algorithm(), CenterCodec::writeAlgorithm);
    out.optional(question.outliers(), Encoder::integer);
    out.optional(question.effort(), Encoder::integer);
    out.optional(question.budget(), Encoder::signed);
    out.list(question.from(), Encoder::point);
    out.optional(question.fixed(), CenterCodec::writeCenters);
    out.optional(question.candidates(), CenterCodec::writeCenters);
    out.optional(question.within(), Encoder::real);
    out.optional(question.gap(), Encoder::real);
    out.optional(question.cover(), Encoder::real);
    out.optional(question.reach(), Encoder::real);
  }

  private static Question<Object> readQuestion(Decoder in, boolean hasMore) throws IOException {
    return new Question<>(
        in.optional(Decoder::integer),
        in.optional(Decoder::real),
        in.optional(CenterCodec::readAlgorithm),
        in.optional(Decoder::integer),
        in.optional(Decoder::integer),
        in.optional(Decoder::signed),
        in.list(Decoder::point),
        in.optionalSinceTwo(CenterCodec::readCenters),
        in.optionalSinceTwo(CenterCodec::readCenters),
        in.optionalSinceTwo(Decoder::real),
        in.optionalSinceTwo(Decoder::real),
        hasMore ? in.optional(Decoder::real) : null,
        hasMore ? in.optional(Decoder::real) : null);
  }

  static void writeArrival(Encoder out, Arrival<?> arrival) throws IOException {
    out.optional(arrival.event(), EventCodec::write);
    if (arrival instanceof Arrival.FailedConversion<?> failed) {
      writeReject(out, failed.reject());
    }
  }

  /** An unaligned checkpoint of format 1 or 2 holds bare events where arrivals travel now. */
  static Arrival<Object> readArrival(Decoder in) throws IOException {
    return in.version < 3 || in.flag()
        ? new Arrival.Given<>(read(in))
        : new Arrival.FailedConversion<>(readReject(in));
  }

  static void writeReject(Encoder out, Reject reject) throws IOException {
    out.text(reject.reason());
    out.text(reject.message());
    out.text(reject.source());
    out.text(reject.record());
    out.optional(reject.key(), Encoder::text);
    out.optional(reject.queryId(), Encoder::text);
  }

  static Reject readReject(Decoder in) throws IOException {
    return new Reject(
        in.text(),
        in.text(),
        in.text(),
        in.text(),
        in.optional(Decoder::text),
        in.optional(Decoder::text));
  }
}
