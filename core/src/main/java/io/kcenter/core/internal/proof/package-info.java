/**
 * Weighted witnesses, from the dual of the fractional cover. Internal: no compatibility promise.
 * Alternates with the search in {@code local}.
 */
@NullMarked
package io.kcenter.core.internal.proof;

import org.jspecify.annotations.NullMarked;
