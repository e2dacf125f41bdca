/** What the modules agree on about events. Internal: no compatibility promise. */
@NullMarked
package io.kcenter.model.internal;

import org.jspecify.annotations.NullMarked;
