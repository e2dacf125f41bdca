/**
 * A question with fixed centers, candidates or a radius, and its greedy answer. Internal: no
 * compatibility promise. Reads the net through {@code query}.
 */
@NullMarked
package io.kcenter.core.internal.siting;

import org.jspecify.annotations.NullMarked;
