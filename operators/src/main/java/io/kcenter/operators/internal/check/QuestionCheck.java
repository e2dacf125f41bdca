package io.kcenter.operators.internal.check;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.operators.Limits;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks on what a query, or the job itself, asks. Each returns null if it finds no fault. */
final class QuestionCheck {
  /**
   * A query may ask for this many times the job's effort or budget, so none holds a subtask for
   * long.
   */
  private static final int MOST_EXTRA_WORK = 10;

  private QuestionCheck() {}

  static <P> @Nullable Refusal query(Settings<P> settings, Event.Query<P> query) {
    ResolvedQuestion<P> asked = settings.question(query);
    ResolvedQuestion<P> usual = ResolvedQuestion.defaults();
    List<P> from = query.question().from();
    if (asked.algorithm() == Algorithm.FURTHEST && from.isEmpty()) {
      return Refusal.badQuery("algorithm furthest needs at least one place in \"from\"");
    }
    if (from.size() > settings.limits().maxK()) {
      return Refusal.overLimit(
          settings, "\"from\" has " + from.size() + " places", "max-k", settings.limits().maxK());
    }
    if (asked.effort() / (double) MOST_EXTRA_WORK
            > Math.max(settings.question().effort(), usual.effort())
        || asked.budget() / (double) MOST_EXTRA_WORK
            > Math.max(settings.question().budget(), usual.budget())) {
      return new Refusal(
          Reason.LIMIT,
          "a query may ask for at most "
              + MOST_EXTRA_WORK
              + " times the job's "
              + settings.name("effort")
              + " and "
              + settings.name("budget"));
    }
    Refusal refusal = EventCheck.text(settings, "queryId", query.queryId());
    for (int i = 0; i < from.size() && refusal == null; i++) {
      refusal = EventCheck.point(settings, from.get(i));
    }
    refusal = refusal != null ? refusal : question(settings, asked);
    // The job's own places were checked when it started.
    return refusal != null ? refusal : places(settings, usual.overriddenBy(query.question()));
  }

  /** Returns all places that a question itself names. */
  static <P> List<P> placesOf(Question<P> question) {
    return Stream.concat(
            question.from().stream(),
            ResolvedQuestion.<P>defaults().overriddenBy(question).places().filter(Objects::nonNull))
        .toList();
  }

  static <P> @Nullable Refusal places(Settings<P> settings, ResolvedQuestion<P> asked) {
    List<Center<P>> places = new ArrayList<>(asked.fixed());
    places.addAll(requireNonNullElse(asked.candidates(), List.of()));
    for (int i = 0; i < places.size(); i++) {
      Refusal refusal = place(settings, places.get(i), places.get(0));
      if (refusal != null) {
        String which =
            i < asked.fixed().size()
                ? "fixed center " + (i + 1)
                : "candidate " + (i + 1 - asked.fixed().size());
        return new Refusal(refusal.reason(), which + ": " + refusal.message());
      }
    }
    return null;
  }

  private static <P> @Nullable Refusal place(
      Settings<P> settings, Center<P> place, Center<P> first) {
    if (place.point() == null) {
      return new Refusal(Reason.MISSING_POINT, "its point is null");
    }
    int dimension = Points.dimension(place.point());
    if (dimension != Points.dimension(first.point())) {
      return new Refusal(
          Reason.WRONG_DIMENSION,
          "point has "
              + dimension
              + " coordinates; the first place has "
              + Points.dimension(first.point()));
    }
    Refusal refusal = EventCheck.text(settings, "id", place.id());
    return refusal != null ? refusal : EventCheck.point(settings, place.point());
  }

  static @Nullable Refusal question(Settings<?> settings, ResolvedQuestion<?> asked) {
    try {
      asked.checkRanges();
    } catch (IllegalArgumentException e) {
      return Refusal.badQuery(String.valueOf(e.getMessage()));
    }
    Refusal refusal = limits(settings, asked);
    String conflict = conflict(settings, asked);
    return refusal != null || conflict == null ? refusal : Refusal.badQuery(conflict);
  }

  private static @Nullable Refusal limits(Settings<?> settings, ResolvedQuestion<?> asked) {
    Limits limits = settings.limits();
    int most = limits.maxK();
    if (asked.k() > most && asked.within() == null) {
      return Refusal.overLimit(settings, "k is " + asked.k(), "max-k", most);
    }
    if (asked.outliers() > most) {
      return Refusal.overLimit(settings, "outliers is " + asked.outliers(), "max-k", most);
    }
    if (asked.fixed().size() > most) {
      return Refusal.overLimit(
          settings, "there are " + asked.fixed().size() + " fixed centers", "max-k", most);
    }
    return asked.candidates() != null && asked.candidates().size() > limits.maxPoints()
        ? Refusal.overLimit(
            settings,
            "there are " + asked.candidates().size() + " candidates",
            "max-points",
            limits.maxPoints())
        : null;
  }

  private static @Nullable String conflict(Settings<?> settings, ResolvedQuestion<?> asked) {
    Algorithm algorithm = asked.algorithm();
    if (asked.k() == 0
        && asked.fixed().isEmpty()
        && asked.within() == null
        && algorithm != Algorithm.FURTHEST) {
      return "k must be at least 1, not 0, unless there are fixed centers";
    }
    if (algorithm == Algorithm.EUCLIDEAN && !Metrics.euclidean().equals(settings.metric())) {
      return "algorithm euclidean places centers in Euclidean space, but the metric is "
          + settings.metric().name()
          + "; use refined";
    }
    if (asked.outliers() > 0 && algorithm == Algorithm.EUCLIDEAN) {
      return "algorithm euclidean cannot leave out outliers; use greedy or refined, or outliers 0";
    }
    if (asked.gap() != null && algorithm != Algorithm.REFINED) {
      return "gap needs algorithm refined, not " + algorithm;
    }
    if (asked.hasSiting()
        && (algorithm == Algorithm.EUCLIDEAN || algorithm == Algorithm.FURTHEST)) {
      return "fixed, candidates and within need algorithm greedy or refined, not " + algorithm;
    }
    if (asked.outliers() > 0 && (asked.hasSiting() || asked.gap() != null)) {
      return "outliers cannot be combined with fixed, candidates, within or gap, which speak of all points";
    }
    return settings.isSharded() ? conflictWithShards(asked) : null;
  }

  private static @Nullable String conflictWithShards(ResolvedQuestion<?> asked) {
    if (asked.outliers() > 0) {
      return "outliers cannot be combined with shards: a shard's summary carries no weights";
    }
    if (asked.gap() != null) {
      return "gap cannot be combined with shards: a proof that close needs the points, not a summary";
    }
    return asked.within() != null && asked.candidates() != null
        ? "within and candidates together cannot be combined with shards: a summary cannot show whether the candidates reach every point"
        : null;
  }
}
