/**
 * Wires the operators together. Internal, like the packages below: no compatibility promise. Knows
 * no input or output format.
 *
 * <p>Each of these packages uses only those before it: {@code config}, {@code check}, {@code
 * output}, {@code time}, {@code snapshot}, {@code shard}, {@code input} and {@code keyed}. To
 * follow an event, start at {@code InputOperator}, and go on to {@code EventScheduler} and {@code
 * Updater}.
 */
@NullMarked
package io.kcenter.operators.internal;

import org.jspecify.annotations.NullMarked;
