/**
 * The aggregate's arguments, state and answers. Internal: no compatibility promise, but savepoints
 * name {@code Accumulator} and its fields.
 */
@NullMarked
package io.kcenter.sql.internal;

import org.jspecify.annotations.NullMarked;
