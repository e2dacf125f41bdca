/**
 * What happens to events before they are keyed: watermarks, numbering and routing. Depends on
 * {@code shard} and the packages below it, and not on {@code keyed}.
 */
@NullMarked
package io.kcenter.operators.internal.input;

import org.jspecify.annotations.NullMarked;
