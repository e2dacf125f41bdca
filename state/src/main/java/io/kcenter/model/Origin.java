package io.kcenter.model;

/**
 * Where an event came from. Rejects quote it, and it orders events of equal time.
 *
 * @param source a file name or a partition
 * @param position a line number or an offset
 * @param kind what the source's order says about the event
 */
public record Origin(String source, long position, Kind kind) {
  /** No origin; the operator then numbers the event by its place in the stream. */
  public static final Origin UNKNOWN = new Origin("", 0);

  /** What a source's order says about an event. It matters only in event time. */
  public enum Kind {
    /** Nothing: only its time places the event, so a late one could undo a newer one. */
    STREAM,
    /**
     * A change log lists each id's changes in order, so a late one is still its id's newest, and is
     * applied.
     */
    CHANGE_LOG,
    /**
     * A row of the table dump that starts a change log. Rows come in any order of time, so event
     * time waits for the dump to end.
     */
    TABLE_DUMP
  }

  /** Makes an origin of the kind {@link Kind#STREAM}. */
  public Origin(String source, long position) {
    this(source, position, Kind.STREAM);
  }

  @Override
  public String toString() {
    return source + ":" + position;
  }
}
