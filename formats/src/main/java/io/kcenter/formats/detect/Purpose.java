package io.kcenter.formats.detect;

import org.jspecify.annotations.Nullable;

/**
 * What the job that an input is read for says about how to read it.
 *
 * @param metric the name that the user gave, or null
 * @param eventTime whether events are applied by their times; if not, a time field that was only
 *     guessed is left unread
 * @param usesTime whether it has an interval or a ttl, under which an id is expected to come again
 */
public record Purpose(@Nullable String metric, boolean eventTime, boolean usesTime) {}
