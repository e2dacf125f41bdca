/**
 * Carries a refined answer and its proof from one snapshot to the next. Internal: no compatibility
 * promise. Uses the searches in {@code local} and {@code proof}, briefly and from where they
 * stopped.
 */
@NullMarked
package io.kcenter.core.internal.carry;

import org.jspecify.annotations.NullMarked;
