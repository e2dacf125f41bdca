/** The Flink source that reads a file in order, and the sink that writes lines. */
@NullMarked
package io.kcenter.job.file;

import org.jspecify.annotations.NullMarked;
