package io.kcenter.operators.internal.check;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.solve.Conflicts;
import io.kcenter.core.internal.solve.Feature;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.operators.Limits;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
    Search usual = Search.by(Method.GREEDY, 0);
    Search ofJob = settings.question().search();
    List<P> from = query.question().from();
    if (asked.isFurthest() && from.isEmpty()) {
      return Refusal.badQuery("algorithm furthest needs at least one place in \"from\"");
    }
    if (from.size() > settings.limits().maxK()) {
      return Refusal.overLimit(
          settings, "\"from\" has " + from.size() + " places", "max-k", settings.limits().maxK());
    }
    if (asked.search().effort() / (double) MOST_EXTRA_WORK
            > Math.max(ofJob.effort(), usual.effort())
        || asked.search().budget() / (double) MOST_EXTRA_WORK
            > Math.max(ofJob.budget(), usual.budget())) {
      return new Refusal(
          Reason.LIMIT,
          "a query may ask for at most "
              + MOST_EXTRA_WORK
              + " times the job's "
              + settings.name("effort")
              + " and "
              + settings.name("budget"));
    }
    Refusal refusal = PartCheck.text(settings, "queryId", query.queryId());
    for (int i = 0; i < from.size() && refusal == null; i++) {
      refusal = PartCheck.point(settings, from.get(i));
    }
    refusal = refusal != null ? refusal : question(settings, asked, Set.of());
    // The job's own places were checked when it started.
    return refusal != null
        ? refusal
        : places(settings, orNone(query.question().fixed()), orNone(query.question().candidates()));
  }

  /** Returns all places that a question itself names. */
  static <P> List<P> placesOf(Question<P> question) {
    Stream<Center<P>> sites =
        Stream.concat(orNone(question.fixed()).stream(), orNone(question.candidates()).stream());
    return Stream.concat(
            question.from().stream(), sites.map(Center::point).filter(Objects::nonNull))
        .toList();
  }

  private static <P> List<Center<P>> orNone(@Nullable List<Center<P>> places) {
    return requireNonNullElse(places, List.of());
  }

  static <P> @Nullable Refusal places(
      Settings<P> settings, List<Center<P>> fixed, List<Center<P>> candidates) {
    List<Center<P>> places = new ArrayList<>(fixed);
    places.addAll(candidates);
    for (int i = 0; i < places.size(); i++) {
      Refusal refusal = place(settings, places.get(i), places.get(0));
      if (refusal != null) {
        String which =
            i < fixed.size() ? "fixed center " + (i + 1) : "candidate " + (i + 1 - fixed.size());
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
    Refusal refusal = PartCheck.text(settings, "id", place.id());
    return refusal != null ? refusal : PartCheck.point(settings, place.point());
  }

  /** Checks a question beside the options that apply to it; shards apply to all. */
  static @Nullable Refusal question(
      Settings<?> settings, ResolvedQuestion<?> asked, Set<Feature> options) {
    Problem<?> problem = asked.problem();
    Set<Feature> used = Feature.of(settings.metric(), problem, asked.search());
    used.addAll(options);
    Feature.FURTHEST.addTo(used, asked.isFurthest());
    Feature.WITHIN.addTo(used, asked.within() != null);
    Feature.SHARDS.addTo(used, settings.isSharded());
    try {
      asked.checkRanges();
      Refusal overLimit = limits(settings, problem);
      if (overLimit != null) {
        return overLimit;
      }
      if (!asked.isFurthest()) {
        problem.goal().checkAnswerable(problem);
      }
      Conflicts.check(used, settings.metric(), settings::name);
      return null;
    } catch (IllegalArgumentException e) {
      return Refusal.badQuery(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Refusal limits(Settings<?> settings, Problem<?> problem) {
    Limits limits = settings.limits();
    int most = limits.maxK();
    if (problem.goal().mostCenters() > most) {
      return Refusal.overLimit(settings, "k is " + problem.goal().mostCenters(), "max-k", most);
    }
    if (problem.coverage().outliers() > most) {
      return Refusal.overLimit(
          settings, "outliers is " + problem.coverage().outliers(), "max-k", most);
    }
    if (problem.fixed().size() > most) {
      return Refusal.overLimit(
          settings, "there are " + problem.fixed().size() + " fixed centers", "max-k", most);
    }
    int candidates = problem.sites().candidates().size();
    return candidates > limits.maxPoints()
        ? Refusal.overLimit(
            settings, "there are " + candidates + " candidates", "max-points", limits.maxPoints())
        : null;
  }
}
