/**
 * Functions for Flink SQL. Their class names and SQL signatures are promised; their Java methods
 * are for Flink.
 */
@NullMarked
package io.kcenter.sql;

import org.jspecify.annotations.NullMarked;
