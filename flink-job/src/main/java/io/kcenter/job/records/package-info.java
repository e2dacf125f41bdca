/** Carries what the formats module reads into Flink streams, for files and topics alike. */
@NullMarked
package io.kcenter.job.records;

import org.jspecify.annotations.NullMarked;
