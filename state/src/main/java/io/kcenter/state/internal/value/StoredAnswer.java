package io.kcenter.state.internal.value;

import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a key's {@link io.kcenter.core.internal.solve.StandingAnswer} that are kept in
 * state.
 *
 * @param question a digest of what the job asked, by which a restored job notices that it asks
 *     something else
 */
public record StoredAnswer<P>(
    long question, @Nullable NumberedAnswer<P> answer, Outcome.@Nullable Refused<P> refusal) {}
