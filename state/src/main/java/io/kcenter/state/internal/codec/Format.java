package io.kcenter.state.internal.codec;

import io.kcenter.core.internal.net.Page;
import io.kcenter.core.internal.net.ScaleList;
import io.kcenter.model.Assignment;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.state.internal.value.Arrival;
import io.kcenter.state.internal.value.EventRun;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;
import io.kcenter.state.internal.value.Progress;
import io.kcenter.state.internal.value.ShardAnswer;
import io.kcenter.state.internal.value.StoredAnswer;
import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;

/** Everything that has a byte format. Savepoints hold these names. */
@SuppressWarnings("ImmutableEnumChecker") // The functions are stateless.
public enum Format {
  EVENT(Event.class, EventCodec::write, EventCodec::read),
  SNAPSHOT(Snapshot.class, SnapshotCodec::write, SnapshotCodec::read),
  REJECT(Reject.class, EventCodec::writeReject, EventCodec::readReject),
  ASSIGNMENT(Assignment.class, SnapshotCodec::writeAssignment, SnapshotCodec::readAssignment),
  SCALE_LIST(ScaleList.class, PageCodec::writeList, PageCodec::readList),
  PAGE(Page.class, PageCodec::write, PageCodec::read),
  JOURNAL_ENTRY(JournalEntry.class, KeyCodec::writeEntry, KeyCodec::readEntry),
  LAYOUT(Layout.class, KeyCodec::writeLayout, KeyCodec::readLayout),
  PROGRESS(Progress.class, KeyCodec::writeProgress, KeyCodec::readProgress),
  PART(ShardAnswer.class, ShardAnswerCodec::write, ShardAnswerCodec::read),
  EVENT_RUN(EventRun.class, RunCodec::write, RunCodec::read),
  RUN_CURSOR(EventRun.Cursor.class, RunCodec::writeCursor, RunCodec::readCursor),
  ANSWER(StoredAnswer.class, AnswerCodec::write, AnswerCodec::read),
  ARRIVAL(Arrival.class, EventCodec::writeArrival, EventCodec::readArrival);

  /** The first byte of every value. */
  public static final int VERSION = 3;

  final Class<?> type;
  private final Encoder.Writer<Object> writer;
  private final Decoder.Reader<?> reader;

  <T> Format(Class<T> type, Encoder.Writer<T> writer, Decoder.Reader<?> reader) {
    this.type = type;
    this.writer = (out, value) -> writer.write(out, type.cast(value));
    this.reader = reader;
  }

  /** Whether values can reach user code, which might change the points in them. */
  boolean exposesPoints() {
    return this == EVENT || this == SNAPSHOT || this == ARRIVAL;
  }

  void write(Encoder out, Object value) throws IOException {
    out.count(VERSION);
    writer.write(out, value);
  }

  Object read(Decoder in) throws IOException {
    return read(in, type.getSimpleName(), reader);
  }

  static <T> T read(Decoder in, String what, Decoder.Reader<T> reader) throws IOException {
    try {
      in.version = checkVersion(what, in.count());
      return reader.read(in);
    } catch (EOFException e) {
      EOFException truncated =
          new EOFException("the bytes of a k-center " + what + " are truncated");
      truncated.initCause(e);
      throw truncated;
    } catch (StreamCorruptedException e) {
      throw new IOException(
          "the bytes of a k-center " + what + " are corrupt: " + e.getMessage(), e);
    }
  }

  static int checkVersion(String what, long version) throws IOException {
    if (version < 1 || version > VERSION) {
      throw new IOException(
          "a k-center "
              + what
              + " has format version "
              + version
              + ", but this release reads only 1 to "
              + VERSION
              + "; it is corrupt, or was written by a newer release");
    }
    return (int) version;
  }
}
