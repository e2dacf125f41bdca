package io.kcenter.core.internal.carry;

import io.kcenter.core.internal.siting.Answer;
import org.jspecify.annotations.Nullable;

/**
 * An answer, and when it is to be searched again.
 *
 * @param schedule null if the centers are greedy's, which no search has seen
 */
public record Carried(Answer answer, @Nullable Schedule schedule) {}
