/**
 * The one way from a problem to its answer, for the library, the operator, {@code solve} and SQL.
 * Start at {@link io.kcenter.core.internal.solve.Solver}. Internal: no compatibility promise. May
 * use every other package of this module.
 */
@NullMarked
package io.kcenter.core.internal.solve;

import org.jspecify.annotations.NullMarked;
