package io.kcenter.core.internal.solve;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.VectorMetric;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Something that a question or a job can ask for, and that {@link Conflicts} may refuse. */
public enum Feature {
  FIXED("fixed"),
  CANDIDATES("candidates"),
  WITHIN("within"),
  COVER("cover"),
  REACH("reach"),
  GAP("gap"),
  OUTLIERS("outliers"),
  GREEDY("algorithm greedy"),
  EUCLIDEAN("algorithm euclidean"),
  FURTHEST("algorithm furthest"),
  OTHER_METRIC("metric"),
  SHARDS("shards"),
  ARRIVAL_TIME("arrival time"),
  STABLE("--stable"),
  ON_CHANGE("--on-change"),
  EVERY("--every"),
  EVERY_EVENTS("--every-events"),
  TTL("--ttl"),
  LAST("--last"),
  SIZES("--sizes"),
  ASSIGNMENTS("--assignments");

  private final String label;

  Feature(String label) {
    this.label = label;
  }

  /** Returns what is asked for by a problem and its search, under a metric. */
  public static Set<Feature> of(Metric<?> metric, Problem<?> problem, Search search) {
    Set<Feature> used = EnumSet.noneOf(Feature.class);
    used.addAll(problem.goal().features());
    FIXED.addTo(used, !problem.fixed().isEmpty());
    CANDIDATES.addTo(used, problem.sites().areCandidates());
    OUTLIERS.addTo(used, problem.coverage().outliers() > 0);
    COVER.addTo(used, problem.coverage().share() != null);
    GAP.addTo(used, search.gap() != null);
    GREEDY.addTo(used, search.method() == Method.GREEDY);
    EUCLIDEAN.addTo(used, search.method() == Method.EUCLIDEAN);
    STABLE.addTo(used, search.steady());
    OTHER_METRIC.addTo(used, !VectorMetric.EUCLIDEAN.equals(metric));
    return used;
  }

  public void addTo(Set<Feature> used, boolean isUsed) {
    if (isUsed) {
      used.add(this);
    }
  }

  /**
   * Names it for a user. A question's fields are called the same everywhere, but a job's option is
   * a method in the library, so the caller says what to make of an option without its dashes.
   */
  public String label(String metric, UnaryOperator<String> options) {
    return this == OTHER_METRIC
        ? label + " " + metric
        : label.startsWith("--") ? options.apply(label.substring(2)) : label;
  }
}
