/**
 * Weighted witnesses, from the dual of the fractional cover. Internal: no compatibility promise.
 * Alternates with the search in {@code local}.
 *
 * <p>k+1 plain witnesses seldom prove a factor below 1.2, whereas weights come close to the best
 * radius. They are found in rounds:
 *
 * <ol>
 *   <li>Take a few primal-dual steps on a small model.
 *   <li>Search the net by branch and bound for sites that hold too much weight, and for points that
 *       the fractional cover misses. Add both to the model.
 *   <li>Divide each weight by the heaviest load of a site that holds it. Now no site holds more
 *       than 1, so the total is a true count of the centers needed, however rough the steps were.
 * </ol>
 *
 * <p>Once the total passes k, one more search of the net finds the exact radius that these weights
 * prove, and a larger radius is tried. Weights are whole numbers, so no sum is rounded. The search
 * for centers is handed the sites of the fractional cover.
 */
@NullMarked
package io.kcenter.core.internal.proof;

import org.jspecify.annotations.NullMarked;
