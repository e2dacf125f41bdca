/**
 * Searches over a net: furthest neighbours, greedy, summaries and counts. Internal: no
 * compatibility promise. Reads the net and changes no link.
 *
 * <p>The paper's Algorithm 1 walks down scale by scale, and its Algorithm 2 restarts that for each
 * center. Here one {@code Frontier} serves the whole query, and {@code Gonzalez} lowers its
 * threshold sweep by sweep. The k+1 picks are the witnesses. With an epsilon below 0.004 each pick
 * takes a search of its own. Algorithm 2 as printed never ends when k exceeds the number of
 * distinct points; this one stops.
 *
 * <p>{@code FlatGreedy} takes over where passes over all points cost less than sweeps. Its first
 * center is a central point in more than three dimensions.
 */
@NullMarked
package io.kcenter.core.internal.query;

import org.jspecify.annotations.NullMarked;
