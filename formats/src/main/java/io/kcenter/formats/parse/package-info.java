/**
 * Turns one record into events, whether it came from a file or a topic. Depends on {@code scalar}
 * and {@code envelope}.
 */
@NullMarked
package io.kcenter.formats.parse;

import org.jspecify.annotations.NullMarked;
