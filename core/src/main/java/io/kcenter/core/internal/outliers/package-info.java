/**
 * k-center with outliers. Internal: no compatibility promise.
 *
 * <p>It runs the greedy algorithm of Charikar et al. (2001) on a weighted summary, as Pellizzoni,
 * Pietracaprina and Pucci (2025) do. The summary doubles, up to 4,096 points, until the radius is
 * shown to be within 3 + epsilon of the best with centers among the points. If it stops short of
 * that, greedy's own centers, and the k largest clusters of a greedy run for k + z, are tried as
 * well. The radius and the list of outliers are then taken exactly from the net.
 */
@NullMarked
package io.kcenter.core.internal.outliers;

import org.jspecify.annotations.NullMarked;
