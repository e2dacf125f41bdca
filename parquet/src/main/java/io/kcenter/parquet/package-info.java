/**
 * Parquet files as JSON records, which the formats module then reads like any others. No
 * compatibility promise.
 */
@NullMarked
package io.kcenter.parquet;

import org.jspecify.annotations.NullMarked;
