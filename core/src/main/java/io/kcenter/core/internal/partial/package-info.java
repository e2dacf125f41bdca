/**
 * Covers of a part of the demand, and their proofs. {@link
 * io.kcenter.core.internal.partial.PartialSearch} says how the parts fit. Internal: no
 * compatibility promise.
 *
 * <p>A share or a reach is the maximal covering problem at one radius. For a share, the search
 * bisects over the radius, or lowers the count around it. Each round takes these steps on the order
 * of a {@code BallTree}:
 *
 * <ol>
 *   <li>A model takes up to about 12,000 points as they are. Of more, it has 4,000 to 10,000 cells,
 *       or 200 per center, and as many sites again. Both are finest where the last model's solution
 *       was tight.
 *   <li>Its linear relaxation gives prices and parts of centers.
 *   <li>The parts are rounded to centers, which annealing improves. What they cover is then counted
 *       on all points.
 *   <li>The prices are spread over their cells' points, and {@code Loads} bounds the load of every
 *       allowed site. Each point's share is scaled by a common load over the heaviest in its reach,
 *       which gives the weights. So a coarse model can make a bound weaker, but never false.
 * </ol>
 *
 * <p>A job hands on the centers, the parts, and prices for up to 4,000 points. After a search that
 * could not close the gap, the next 1, 3, 7 and up to 31 snapshots get a tenth of the effort.
 */
@NullMarked
package io.kcenter.core.internal.partial;

import org.jspecify.annotations.NullMarked;
