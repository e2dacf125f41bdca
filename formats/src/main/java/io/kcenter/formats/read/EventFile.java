package io.kcenter.formats.read;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** An input whose format is known, ready to be read as events. */
public final class EventFile implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Framing framing;
  private final EventParser parser;
  private final String autoIdPrefix;
  private final long checksum;

  private final ReadingCheck.Factory checks;

  /** The options that notices have already spoken of. */
  private final TreeSet<String> mentioned;

  public EventFile(
      Framing framing,
      EventParser parser,
      String autoIdPrefix,
      ReadingCheck.Factory checks,
      Set<String> mentioned)
      throws IOException {
    this.mentioned = new TreeSet<>(mentioned);
    this.checks = checks;
    this.checksum = framing.bytes().checksum();
    this.framing = framing;
    this.parser = parser;
    this.autoIdPrefix = autoIdPrefix;
  }

  /** Returns this input as read for a job of which more than the metric is known. */
  public EventFile readFor(Receiver receiver) throws IOException {
    return new EventFile(
        framing, new EventParser(parser.values(), receiver), autoIdPrefix, checks, mentioned);
  }

  public long checksum() {
    return checksum;
  }

  public boolean isStream() {
    return framing.bytes().isStream();
  }

  /** Passes on each record's events or its reject, in the file's order. */
  public void forEach(EventSink out) {
    forEach(out, record -> {});
  }

  /** Also passes on each record itself, after its events or its reject. */
  public void forEach(EventSink out, Consumer<DecodedRecord> afterEach) {
    String name = framing.bytes().name();
    List<ReadingCheck> watching = checks.create();
    try (RecordReader records = framing.open(out::notice)) {
      long count = 0;
      Consumer<String> notices = RecordContext.once(out::notice);
      for (DecodedRecord record = records.next(); record != null; record = records.next()) {
        // Counting records, not lines, keeps ids the same whatever title or blank rows a file has.
        long number = ++count;
        Origin origin = new Origin(name, record.raw().line());
        if (record.fault() != null) {
          out.reject(record.fault().toReject(origin, record.text()));
          afterEach.accept(record);
          continue;
        }
        for (Event<double[]> event :
            parser.parse(
                record.value(),
                RecordContext.of(origin, () -> autoIdPrefix + "#" + number, notices),
                record::text,
                out)) {
          for (ReadingCheck check : watching) {
            check.see(record.value(), event);
          }
        }
        afterEach.accept(record);
      }
      watching.forEach(
          check ->
              check.notices().entrySet().stream()
                  .filter(notice -> !mentioned.contains(notice.getKey()))
                  .forEach(notice -> out.notice(notice.getValue())));
    } catch (IOException e) {
      throw UnreadableInput.of(name, e);
    }
  }
}
