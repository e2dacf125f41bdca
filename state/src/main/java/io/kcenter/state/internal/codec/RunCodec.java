package io.kcenter.state.internal.codec;

import io.kcenter.model.Event;
import io.kcenter.model.internal.EventOrder;
import io.kcenter.state.internal.value.EventRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/** Packs events into a run, and reads them out one at a time. */
public final class RunCodec {
  private RunCodec() {}

  @SuppressWarnings("unchecked") // The points come from events over P.
  public static <P> EventRun<P> pack(List<Event<P>> sorted) throws IOException {
    Map<String, Integer> names = new LinkedHashMap<>();
    List<P> otherPoints = new ArrayList<>();
    DataOutputSerializer bytes = new DataOutputSerializer(48 * sorted.size());
    Encoder out = Encoder.settingAside(bytes, point -> otherPoints.add((P) point));
    for (Event<P> event : sorted) {
      out.count(names.computeIfAbsent(event.key(), name -> names.size()));
      out.signed(event.time());
      out.count(names.computeIfAbsent(event.origin().source(), name -> names.size()));
      out.signed(event.origin().position());
      EventCodec.writeBody(out, event);
    }
    return new EventRun<>(
        List.copyOf(names.keySet()), bytes.getCopyOfBuffer(), List.copyOf(otherPoints));
  }

  /** Stands on one event of a run. */
  public static final class Reader<P> {
    private final EventRun<P> run;
    private final DataInputDeserializer bytes;
    private final Decoder in;
    private int otherPointsRead;
    private Event<P> event;
    private EventRun.Cursor cursor;

    public Reader(EventRun<P> run, EventRun.Cursor from) throws IOException {
      this.run = run;
      bytes = new DataInputDeserializer(run.packed());
      bytes.skipBytesToRead(from.offset());
      otherPointsRead = from.otherPoints();
      in = Decoder.takingBack(bytes, () -> run.otherPoints().get(otherPointsRead++));
      cursor = from;
      event = read();
    }

    public Event<P> event() {
      return event;
    }

    public EventRun.Cursor cursor() {
      return cursor;
    }

    /** Moves to the next event, or returns false at the end. */
    public boolean advance() throws IOException {
      if (bytes.available() == 0) {
        return false;
      }
      int offset = bytes.getPosition();
      int otherPointsBefore = otherPointsRead;
      event = read();
      cursor = new EventRun.Cursor(EventOrder.of(event), offset, otherPointsBefore);
      return true;
    }

    @SuppressWarnings("unchecked") // The run was packed from events over P.
    private Event<P> read() throws IOException {
      return (Event<P>)
          EventCodec.readBody(
              in, in.oneOf(run.names()), in.signed(), in.oneOf(run.names()), in.signed());
    }
  }

  static void write(Encoder out, EventRun<?> run) throws IOException {
    out.list(run.names(), Encoder::text);
    out.bytes(run.packed());
    out.list(run.otherPoints(), Encoder::point);
  }

  static EventRun<Object> read(Decoder in) throws IOException {
    return new EventRun<>(in.list(Decoder::text), in.bytes(), in.list(Decoder::point));
  }

  static void writeCursor(Encoder out, EventRun.Cursor cursor) throws IOException {
    out.signed(cursor.next().time());
    out.text(cursor.next().source());
    out.signed(cursor.next().position());
    out.count(cursor.offset());
    out.count(cursor.otherPoints());
  }

  static EventRun.Cursor readCursor(Decoder in) throws IOException {
    return new EventRun.Cursor(
        new EventOrder(in.signed(), in.text(), in.signed()), in.size(), in.size());
  }
}
