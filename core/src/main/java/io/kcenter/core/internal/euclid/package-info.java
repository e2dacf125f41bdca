/**
 * Euclidean k-center and enclosing balls. Internal: no compatibility promise.
 *
 * <p>The paper's Algorithm 3 steps towards the furthest point by a damped amount, for 6/epsilon
 * rounds. Its formula for the step takes the root of a negative number before the last round, and
 * it assumes that epsilon is at most 1. Here each round moves to the center of the exact smallest
 * ball of the furthest points so far. That ball's radius is a lower bound, so the search stops as
 * soon as epsilon is proven, and reaches 1e-6.
 *
 * <p>Algorithm 4 tries all k^(6k/epsilon) ways to assign those points to clusters. Here they are
 * searched depth first, starting from the refined answer, and a guess is dropped once 1 + epsilon
 * times its largest ball reaches the best radius. A cluster's first point is its center, which the
 * paper leaves undefined. When the budget ends, the answer is the best cover, with the smallest
 * bound of any guess.
 */
@NullMarked
package io.kcenter.core.internal.euclid;

import org.jspecify.annotations.NullMarked;
