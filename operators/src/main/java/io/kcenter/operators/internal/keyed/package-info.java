/**
 * The keyed process function: when each event is applied to its key, and which triggers follow.
 * Depends on {@code shard} and the packages below it, and not on {@code input}.
 */
@NullMarked
package io.kcenter.operators.internal.keyed;

import org.jspecify.annotations.NullMarked;
