/**
 * The navigating net: its nodes, updates and stored form. Internal: no compatibility promise. Uses
 * {@code space} for all distances, and answers no queries.
 *
 * <p>As in Gan and Golin's paper, each scale r = 2^i has a net Y_r: its points are more than r
 * apart, it contains Y_2r, and it covers Y_(r/2). {@code Invariants} checks nesting, separation,
 * covering and the radii. The departures from the paper:
 *
 * <ul>
 *   <li>The lowest scales stay closed. A net point keeps the points below it as one unsorted
 *       bucket, and opens that into a scale list once it holds 48. So an insert is a short descent
 *       and an append, a delete is a swap, and a move within the bucket's radius needs no search. A
 *       list that has come down to 24 points closes again.
 *   <li>Scale lists are thin. A net point is listed under one that covers it within 3r, not under
 *       all within 4r, and only non-trivial lists exist. Each node keeps a radius over all that is
 *       below it. That is enough, because the furthest-neighbour proof needs only that a point is
 *       within a constant times r of its ancestor at scale r.
 *   <li>Separation holds at every open scale, so in low dimension a query enters as few nodes per
 *       scale as in the paper. Any covering path will do for an insert. Only a new net point, which
 *       is rare, needs a search through all branches.
 *   <li>In high dimension, a bucket whose list would have fewer than 8 points per member stays
 *       closed and grows. A list has at most 64 members, and a search for a new net point takes at
 *       most 4,096 distances. Past those limits covering is given up; answers rest on the radii
 *       alone, so they stay right.
 *   <li>A net point outlives its id. Its place stays, without the id, for as long as anything is
 *       below it.
 *   <li>Equal points share a bucket, at constant cost each. The paper assumes that there are none.
 * </ul>
 *
 * <p>Where all points are at hand, {@code NetBuilder} makes such a net from the root down.
 */
@NullMarked
package io.kcenter.core.internal.net;

import org.jspecify.annotations.NullMarked;
