/**
 * Cuts a file or a stream of a known format into records, in bounded memory. Depends on {@code
 * parse}.
 */
@NullMarked
package io.kcenter.formats.read;

import org.jspecify.annotations.NullMarked;
