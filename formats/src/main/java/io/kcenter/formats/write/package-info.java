/** Snapshots, rejects, assignments and events as JSON. Depends on {@code parse}. */
@NullMarked
package io.kcenter.formats.write;

import org.jspecify.annotations.NullMarked;
