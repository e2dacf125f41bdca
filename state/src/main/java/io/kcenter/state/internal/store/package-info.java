/**
 * A key's net in managed state, as pages plus a journal, and the cache of live nets. Internal: no
 * compatibility promise for the classes. Uses only Flink's public state API.
 *
 * <p>Walking a net through {@code MapState} would cost some twenty reads per update. So the live
 * net is a transient heap object, and keyed state holds its pages, with up to 1,024 ids and points
 * each, and a journal of the updates since. Entries are appended in batches of up to 1,024, and all
 * are written before a checkpoint, so eviction writes nothing.
 *
 * <p>A journal is long at half the net's size; for a loaded net, at up to twice its size or 262,144
 * entries. After that many updates nearly every page has changed, so all are rewritten, and dirty
 * pages are not tracked. Only the nodes are copied for that; a point is set aside when an update is
 * about to change it. Nothing handed to state is changed afterwards, since the heap backend
 * snapshots asynchronously.
 *
 * <p>Loading is pages plus replay, and gives the same net link for link. Whatever shapes an answer
 * is stored or is a function of what is stored, so a restored job emits what an unbroken one would.
 */
@NullMarked
package io.kcenter.state.internal.store;

import org.jspecify.annotations.NullMarked;
