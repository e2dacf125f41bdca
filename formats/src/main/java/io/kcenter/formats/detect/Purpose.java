package io.kcenter.formats.detect;

import org.jspecify.annotations.Nullable;

/**
 * What the job that an input is read for says about how to read it.
 *
 * @param metric the name that the user gave, or null
 * @param eventTime whether events are applied by their times; if not, a time field that was only
 *     guessed is left unread
 * @param usesTime whether it has an interval or a ttl, under which an id is expected to come again
 * @param isForPlaces whether the input lists fixed centers or candidates. Those are no events: all
 *     rows are kept, whatever their ids and times, and the metric is that of the points
 */
public record Purpose(
    @Nullable String metric, boolean eventTime, boolean usesTime, boolean isForPlaces) {
  /** For an input of events. */
  public Purpose(@Nullable String metric, boolean eventTime, boolean usesTime) {
    this(metric, eventTime, usesTime, false);
  }

  static Purpose places(String metric) {
    return new Purpose(metric, false, false, true);
  }
}
