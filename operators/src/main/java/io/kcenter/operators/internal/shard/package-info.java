/**
 * Spreads a key over shards, and merges their summaries. Depends on {@code snapshot} and the
 * packages below it.
 */
@NullMarked
package io.kcenter.operators.internal.shard;

import org.jspecify.annotations.NullMarked;
