/**
 * Confluent's wire format: JSON and Avro behind a schema id, and the registry that has the schemas.
 * Depends on {@code parse}.
 */
@NullMarked
package io.kcenter.formats.registry;

import org.jspecify.annotations.NullMarked;
