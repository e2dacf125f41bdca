/**
 * The envelopes in which change logs wrap their rows, and the words for operations. Depends on
 * {@code scalar}.
 */
@NullMarked
package io.kcenter.formats.envelope;

import org.jspecify.annotations.NullMarked;
