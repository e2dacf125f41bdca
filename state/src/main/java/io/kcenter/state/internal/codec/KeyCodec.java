package io.kcenter.state.internal.codec;

import io.kcenter.core.internal.net.Demands;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;
import io.kcenter.state.internal.value.Progress;
import java.io.IOException;

/** The bytes of a key's journal and bookkeeping. */
final class KeyCodec {
  private KeyCodec() {}

  static void writeEntry(Encoder out, JournalEntry<?> entry) throws IOException {
    if (entry instanceof JournalEntry.Put<?> put) {
      boolean hasDemand = put.demand() != Demands.ONE;
      out.count(hasDemand ? 6 : 0);
      out.text(put.id());
      out.point(put.point());
      if (hasDemand) {
        out.real(put.demand());
      }
      out.time(put.time());
    } else if (entry instanceof JournalEntry.Remove<?> remove) {
      out.count(1);
      out.text(remove.id());
    } else if (entry instanceof JournalEntry.Expire<?> expire) {
      out.count(2);
      out.time(expire.through());
    } else if (entry instanceof JournalEntry.Trim<?> trim) {
      out.count(3);
      out.count(trim.keep());
    } else if (entry instanceof JournalEntry.StartAges<?> start) {
      out.count(4);
      out.time(start.time());
    } else if (entry instanceof JournalEntry.Backdate<?> backdate) {
      out.count(5);
      out.text(backdate.id());
      out.time(backdate.time());
    }
  }

  static JournalEntry<Object> readEntry(Decoder in) throws IOException {
    return switch (in.below(7)) {
      case 0 -> new JournalEntry.Put<>(in.text(), in.point(), Demands.ONE, in.time());
      case 1 -> new JournalEntry.Remove<>(in.text());
      case 2 -> new JournalEntry.Expire<>(in.time());
      case 3 -> new JournalEntry.Trim<>(in.size());
      case 4 -> new JournalEntry.StartAges<>(in.time());
      case 5 -> new JournalEntry.Backdate<>(in.text(), in.time());
      default -> new JournalEntry.Put<>(in.text(), in.point(), in.real(), in.time());
    };
  }

  static void writeLayout(Encoder out, Layout layout) throws IOException {
    out.count(layout.side());
    out.count(layout.pages());
    out.flag(layout.rewriting());
    out.count(layout.size());
    out.count(layout.dimension());
    out.count(layout.updates());
    out.count(layout.changes());
  }

  static Layout readLayout(Decoder in) throws IOException {
    return new Layout(
        in.below(2), in.size(), in.flag(), in.size(), in.size(), in.count(), in.count());
  }

  static void writeProgress(Encoder out, Progress progress) throws IOException {
    out.count(progress.sequence());
    out.count(progress.countedUpdates());
    out.count(progress.reportedChanges());
    out.time(progress.due());
    out.time(progress.firstPending());
    out.time(progress.appliedThrough());
    out.flag(progress.hasTimers());
  }

  static Progress readProgress(Decoder in) throws IOException {
    return new Progress(
        in.count(), in.count(), in.count(), in.time(), in.time(), in.time(), in.flag());
  }
}
