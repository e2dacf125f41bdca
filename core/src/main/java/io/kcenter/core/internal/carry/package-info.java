/**
 * Carries a refined answer and its proof from one snapshot to the next. Internal: no compatibility
 * promise. Uses the searches in {@code local} and {@code proof}, briefly and from where they
 * stopped.
 *
 * <p>Each periodic snapshot takes these steps:
 *
 * <ol>
 *   <li>Relocate. A hub whose point has gone or moved takes the live point nearest to its old
 *       place, and the radius is measured exactly. Within a given radius, centers are added where
 *       points are left uncovered.
 *   <li>Pull. If the radius has risen, the worst-served point pulls a hub just far enough to be
 *       covered, and so on for a few steps.
 *   <li>Search, if one is due. The result is taken only if it is 1% better, and then every old hub
 *       that does no harm is put back.
 *   <li>Prove, if there is a gap. The old weights move to the nearest live points, and are checked.
 *       If the gap is open, the fractional cover goes on from where it was, against a list of the
 *       sites that are nearly full. Only then are the centers searched, and last comes a full
 *       search for both.
 *   <li>Center the clusters, by moves of up to a tenth of the radius. One longer move is allowed,
 *       if no other hub has made one.
 * </ol>
 *
 * <p>A search is due when the radius or count is 2% off its value at the last search, or 2% worse
 * than greedy's. Unless a gap is being proven, it is also due when the lower bound falls, and after
 * 8 snapshots without one: after fewer below 4,000 points, and after each below 500. Under
 * on-change and in SQL, eight renewals count as one snapshot.
 *
 * <p>Such a search has 1/16 of the length of a search from nothing, and goes on for as long as it
 * gains 1% per length. Every 4th is twice as long, every 8th four times, and every 32nd starts
 * afresh. After a leap of the radius, the count or the bound, or when hubs have no point near their
 * old place, the length grows with the square of the change, and the search starts afresh at 22%.
 *
 * <p>No effort closes every gap, so after each failure the searches for a proof rest twice as long,
 * up to 31 snapshots. Meanwhile the weights aim at what they can reach, and the centers are
 * searched as without a gap.
 *
 * <p>The key's state holds all that is carried: the hubs, the witnesses, the weights with their
 * fractional cover, and the {@link io.kcenter.core.internal.carry.Schedule}.
 */
@NullMarked
package io.kcenter.core.internal.carry;

import org.jspecify.annotations.NullMarked;
