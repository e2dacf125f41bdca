/**
 * Finds out from an input's first records how to read it. Depends on {@code read} and {@code
 * parse}.
 */
@NullMarked
package io.kcenter.formats.detect;

import org.jspecify.annotations.NullMarked;
