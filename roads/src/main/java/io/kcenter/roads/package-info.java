/** Drive time on OpenStreetMap's roads, as a metric. */
@NullMarked
package io.kcenter.roads;

import org.jspecify.annotations.NullMarked;
