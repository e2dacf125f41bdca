/**
 * The checks on settings and events that need no state, and the refusals that they give. Depends on
 * {@code config}.
 */
@NullMarked
package io.kcenter.operators.internal.check;

import org.jspecify.annotations.NullMarked;
