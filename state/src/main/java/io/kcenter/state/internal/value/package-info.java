/**
 * The values that the operator keeps in state, or sends between its steps. Internal: no
 * compatibility promise for the classes. Depends on no other package here.
 */
@NullMarked
package io.kcenter.state.internal.value;

import org.jspecify.annotations.NullMarked;
