/**
 * Wires the operators together. Internal, like the packages below: no compatibility promise. Knows
 * no input or output format.
 */
@NullMarked
package io.kcenter.operators.internal;

import org.jspecify.annotations.NullMarked;
