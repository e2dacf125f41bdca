/**
 * The aggregate's arguments, state and answers. Internal: no compatibility promise, but savepoints
 * name {@code Accumulator} and its fields.
 *
 * <p>Each row goes straight to a map in state, as a {@code StoredRow}. The accumulator also holds
 * the standing answer, because Flink asks for the last result again to retract it. The net is a
 * cache, matched to its accumulator by a token and a version. It is built only when an answer has
 * to change, in the order of the map's keys, and the answer is mended as under the operator's
 * on-change.
 */
@NullMarked
package io.kcenter.sql.internal;

import org.jspecify.annotations.NullMarked;
