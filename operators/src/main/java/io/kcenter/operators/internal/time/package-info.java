/**
 * Event time: which times to trust, when the watermark moves, and the events that wait for it.
 * Depends on {@code check} and {@code config}.
 */
@NullMarked
package io.kcenter.operators.internal.time;

import org.jspecify.annotations.NullMarked;
