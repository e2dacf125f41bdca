/**
 * The parts of {@code kcenter solve}: a file's points, their answer, and its table and files. It
 * starts no Flink.
 */
@NullMarked
package io.kcenter.cli.solve;

import org.jspecify.annotations.NullMarked;
