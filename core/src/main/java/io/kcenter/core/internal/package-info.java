/**
 * What all modules share beside the public classes. Internal, like the packages below: no
 * compatibility promise.
 *
 * <p>From the bottom up: {@code space} measures, {@code net} holds the points, and {@code query}
 * searches them. On top of those, {@code siting} has greedy's answers, {@code balls} the branch and
 * bound, {@code local} the covering model and its swap search, {@code proof} the weights, {@code
 * carry} the way from one refined answer to the next, and {@code partial} the covers of a share of
 * the demand. All of them serve {@code solve}.
 *
 * <p>Searches are seeded and count steps, never time. Bounds kept in the net are rounded outward,
 * and the promises hold for distances as the metric computes them in double precision.
 */
@NullMarked
package io.kcenter.core.internal;

import org.jspecify.annotations.NullMarked;
