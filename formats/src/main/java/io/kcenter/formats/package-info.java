/**
 * What all reading has in common: where records go, and how a record or a whole input is refused.
 * The module runs without Flink or Kafka, and no class in it is part of the compatibility promise.
 *
 * <p>{@code scalar} reads numbers and times, {@code envelope} is the table of change logs, {@code
 * parse} turns one record into events, {@code read} cuts a file into records, {@code registry}
 * decodes Confluent's wire format, {@code detect} chooses how to read an input, and {@code write}
 * makes JSON and CSV. Every format gives its records as JSON trees, so one set of rules finds the
 * point in all of them.
 */
@NullMarked
package io.kcenter.formats;

import org.jspecify.annotations.NullMarked;
