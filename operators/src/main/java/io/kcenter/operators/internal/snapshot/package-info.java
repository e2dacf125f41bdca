/**
 * Turns a net into a snapshot, and keeps a key's last one for numbering, labels and on-change.
 * Depends on {@code config}.
 */
@NullMarked
package io.kcenter.operators.internal.snapshot;

import org.jspecify.annotations.NullMarked;
