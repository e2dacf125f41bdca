/**
 * What leaves an operator besides its snapshots: side outputs and metrics. Depends on no other
 * package here.
 */
@NullMarked
package io.kcenter.operators.internal.output;

import org.jspecify.annotations.NullMarked;
