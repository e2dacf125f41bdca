/** The glue between GraphHopper and the net. Internal: no compatibility promise. */
@NullMarked
package io.kcenter.roads.internal;

import org.jspecify.annotations.NullMarked;
