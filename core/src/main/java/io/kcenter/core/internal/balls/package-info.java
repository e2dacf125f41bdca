/**
 * Searches for the sites or points whose balls hold given places, by branch and bound on a net.
 * Internal: no compatibility promise. Counts its work against a budget.
 */
@NullMarked
package io.kcenter.core.internal.balls;

import org.jspecify.annotations.NullMarked;
