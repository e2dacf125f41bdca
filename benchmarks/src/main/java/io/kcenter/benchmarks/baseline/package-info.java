/** Ways to recompute Gonzalez's algorithm without a net. */
@NullMarked
package io.kcenter.benchmarks.baseline;

import org.jspecify.annotations.NullMarked;
