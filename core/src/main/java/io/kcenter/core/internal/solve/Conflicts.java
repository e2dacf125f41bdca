package io.kcenter.core.internal.solve;

import static io.kcenter.core.internal.solve.Feature.ARRIVAL_TIME;
import static io.kcenter.core.internal.solve.Feature.ASSIGNMENTS;
import static io.kcenter.core.internal.solve.Feature.CANDIDATES;
import static io.kcenter.core.internal.solve.Feature.COVER;
import static io.kcenter.core.internal.solve.Feature.EUCLIDEAN;
import static io.kcenter.core.internal.solve.Feature.EVERY;
import static io.kcenter.core.internal.solve.Feature.EVERY_EVENTS;
import static io.kcenter.core.internal.solve.Feature.FIXED;
import static io.kcenter.core.internal.solve.Feature.FURTHEST;
import static io.kcenter.core.internal.solve.Feature.GAP;
import static io.kcenter.core.internal.solve.Feature.GREEDY;
import static io.kcenter.core.internal.solve.Feature.LAST;
import static io.kcenter.core.internal.solve.Feature.ON_CHANGE;
import static io.kcenter.core.internal.solve.Feature.OTHER_METRIC;
import static io.kcenter.core.internal.solve.Feature.OUTLIERS;
import static io.kcenter.core.internal.solve.Feature.REACH;
import static io.kcenter.core.internal.solve.Feature.SHARDS;
import static io.kcenter.core.internal.solve.Feature.SIZES;
import static io.kcenter.core.internal.solve.Feature.STABLE;
import static io.kcenter.core.internal.solve.Feature.TTL;
import static io.kcenter.core.internal.solve.Feature.WITHIN;

import io.kcenter.core.Metric;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The combinations that are refused, and why. Any other works. The manual prints this table. */
public final class Conflicts {

  /** Refuses any of some features beside all of some others. */
  public record Rule(List<Feature> anyOf, List<Feature> beside, String why) {}

  public static final List<Rule> RULES =
      List.of(
          new Rule(
              List.of(EUCLIDEAN),
              List.of(OTHER_METRIC),
              "it places centers in Euclidean space; use refined"),
          new Rule(
              List.of(FIXED, CANDIDATES, WITHIN, COVER, REACH, GAP, OUTLIERS),
              List.of(EUCLIDEAN),
              "that covers all points with k balls anywhere in space; use refined"),
          new Rule(
              List.of(ON_CHANGE, STABLE),
              List.of(EUCLIDEAN),
              "its centers are not live points, so there are none to keep"),
          new Rule(
              List.of(FIXED, CANDIDATES, WITHIN, COVER, REACH, GAP),
              List.of(FURTHEST),
              "that places no centers"),
          new Rule(
              List.of(COVER, REACH, GAP), List.of(GREEDY), "only refined searches for a proof"),
          new Rule(
              List.of(WITHIN, COVER, OUTLIERS),
              List.of(REACH),
              "reach gives the radius, and asks how much is covered"),
          new Rule(List.of(OUTLIERS), List.of(COVER), "both say how much may be left out"),
          new Rule(
              List.of(FIXED, CANDIDATES, WITHIN, STABLE),
              List.of(OUTLIERS, GREEDY),
              "only refined can; use that"),
          new Rule(
              List.of(COVER, REACH, OUTLIERS),
              List.of(ON_CHANGE),
              "any update can change what is covered; use an interval or a count"),
          new Rule(
              List.of(COVER, REACH, OUTLIERS),
              List.of(SHARDS),
              "a shard's summary carries no weights"),
          new Rule(
              List.of(GAP), List.of(SHARDS), "a proof that close needs the points, not a summary"),
          new Rule(
              List.of(WITHIN),
              List.of(SHARDS, CANDIDATES),
              "a summary cannot show whether the candidates reach every point"),
          new Rule(
              List.of(EVERY_EVENTS, ON_CHANGE),
              List.of(SHARDS),
              "no shard sees all of a key's events"),
          new Rule(List.of(LAST), List.of(SHARDS), "no shard knows a key's newest ids; use ttl"),
          new Rule(
              List.of(STABLE),
              List.of(SHARDS),
              "a summary does not say which centers are still live"),
          new Rule(List.of(SIZES), List.of(SHARDS), "exact counts need the points, not a summary"),
          new Rule(List.of(ASSIGNMENTS), List.of(SHARDS), "the shards do not know the centers"),
          new Rule(
              List.of(EVERY, TTL),
              List.of(SHARDS, ARRIVAL_TIME),
              "the shards' clocks do not name one instant; use event time"));

  private Conflicts() {}

  /**
   * Throws {@link IllegalArgumentException} for the first rule that some features break.
   *
   * @param options see {@link Feature#label}
   */
  public static void check(Set<Feature> used, Metric<?> metric, UnaryOperator<String> options) {
    for (Rule rule : RULES) {
      if (!used.containsAll(rule.beside())) {
        continue;
      }
      for (Feature feature : rule.anyOf()) {
        if (used.contains(feature)) {
          String others =
              rule.beside().stream()
                  .map(other -> other.label(metric.name(), options))
                  .collect(Collectors.joining(" and "));
          throw new IllegalArgumentException(
              feature.label(metric.name(), options)
                  + " cannot be combined with "
                  + others
                  + ": "
                  + rule.why());
        }
      }
    }
  }
}
