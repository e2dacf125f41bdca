/**
 * What all reading has in common: where records go, and how a record or a whole input is refused.
 * The module runs without Flink or Kafka, and no class in it is part of the compatibility promise.
 */
@NullMarked
package io.kcenter.formats;

import org.jspecify.annotations.NullMarked;
