/**
 * Covers of a part of the demand, and their proofs. {@link
 * io.kcenter.core.internal.partial.PartialSearch} says how the parts fit. Internal: no
 * compatibility promise.
 */
@NullMarked
package io.kcenter.core.internal.partial;

import org.jspecify.annotations.NullMarked;
