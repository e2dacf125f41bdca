/**
 * Keeps live nets within a share of the heap, for the operator and for SQL. Internal: no
 * compatibility promise.
 */
@NullMarked
package io.kcenter.core.internal.cache;

import org.jspecify.annotations.NullMarked;
