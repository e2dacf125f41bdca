/** What the builder was told, as plain values. Depends on no other package here. */
@NullMarked
package io.kcenter.operators.internal.config;

import org.jspecify.annotations.NullMarked;
