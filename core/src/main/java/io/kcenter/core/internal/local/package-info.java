/**
 * Local search over a summary of the net: refined centers, spread witnesses and stable repairs.
 * Internal: no compatibility promise. Seeded, and bounded by counted work.
 *
 * <p>Every question is one set cover, a {@code CoveringModel}: which sites reach which points
 * within a limit. Fixed centers remove the points that they reach, candidates replace the sites,
 * and a given radius holds the limit still and varies the count.
 *
 * <p>The model starts as about 1,500 + 30k well-spread points and as many sites. {@code
 * CenterSearch} asks {@code SwapSearch} for a cover of it that is 1% better than the best so far,
 * and checks each success against the whole net, whose uncovered points join the model. {@code
 * Dispersion} pushes the witnesses apart, which raises the lower bound. Costly distances among up
 * to 2,000 points are measured only once; among more, {@code Pivots} spares most of them.
 *
 * <p>Last, {@code Centering} moves each center to the best site for its own cluster, round after
 * round, until no cluster is more than 4% wider than it need be. On wide vectors, or with thousands
 * of centers, the effort can end those rounds early.
 */
@NullMarked
package io.kcenter.core.internal.local;

import org.jspecify.annotations.NullMarked;
