/**
 * Where points are stored and how they are measured. Internal: no compatibility promise. Knows
 * nothing of the net's links.
 *
 * <p>Haversine and angular points are compared by the chord between unit vectors. A query whose
 * promise is finer than a chord's rounding is run again on the metric itself.
 *
 * <p>Euclidean and angular vectors of more than 16 coordinates also keep a 16-bit copy, whose
 * distances have a known error. The exact coordinates decide whatever that leaves in doubt, and
 * every pick.
 *
 * <p>Shorter ones can be copied to a {@code Grid} for one query, and measured there many at a time.
 */
@NullMarked
package io.kcenter.core.internal.space;

import org.jspecify.annotations.NullMarked;
