package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.cli.text.DemandText;
import io.kcenter.cli.text.DistanceText;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.job.console.ProgressLine;
import io.kcenter.job.options.QuestionOptions;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.snapshot.SnapshotHeader;
import io.kcenter.operators.internal.snapshot.Unanswerable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers for one key: refined and proven unless the user says otherwise, or that would take long.
 */
public final class KeySolver {
  /** Beyond these, a few seconds of refining gain little and prove less. */
  private static final int MOST_COORDINATES = 16;

  private static final int MOST_CENTERS = 1000;

  private final Settings<double[]> settings;
  private final Question<double[]> asked;
  private final QuestionOptions options;
  private final boolean showsWeights;
  private final Consumer<String> notices = RecordContext.once(Notices::say);

  /** The question is as the user gave it; the settings have its defaults filled in. */
  public KeySolver(
      Settings<double[]> settings,
      Question<double[]> asked,
      QuestionOptions options,
      boolean showsWeights) {
    this.settings = settings;
    this.asked = asked;
    this.options = options;
    this.showsWeights = showsWeights;
  }

  /** Names refined in a question that a job's default, greedy, would refuse. */
  public static Question<double[]> refinedIfNeedBe(Question<double[]> question) {
    boolean isSited =
        question.fixed() != null || question.candidates() != null || question.within() != null;
    return question.algorithm() == null && requireNonNullElse(question.outliers(), 0) > 0 && isSited
        ? question.withAlgorithm(Algorithm.REFINED)
        : question;
  }

  /**
   * Returns the answer, or one for each k of a range, each from the one before. A sample of that
   * size is added, unless the user has asked for another.
   */
  public List<Snapshot<double[]>> solve(String key, Net<double[]> net, int sample)
      throws Unanswerable {
    BigDecimal percent = options.percent();
    ResolvedQuestion<double[]> question =
        withUsualGap(
            net,
            percent == null
                ? settings.question()
                : settings.question().overriddenBy(Question.centers(share(percent, net.size()))));
    Settings.Extras extras =
        new Settings.Extras(
            false,
            true,
            false,
            settings.extras().sample() > 0 ? settings.extras().sample() : sample);
    QuestionOptions.Range range = options.range();
    List<Snapshot<double[]>> snapshots = new ArrayList<>();
    NumberedAnswer<double[]> answer = null;
    for (int k = range == null ? question.k() : range.first(); k <= question.k(); k++) {
      ResolvedQuestion<double[]> one =
          range == null ? question : question.overriddenBy(Question.centers(k));
      answer =
          NumberedAnswer.after(
              answer,
              answer(net, one, answer == null ? null : Previous.forMoreCenters(answer.solved())),
              settings.metric());
      snapshots.add(
          new SnapshotHeader<>(
                  key,
                  snapshots.size() + 1L,
                  Trigger.END,
                  null,
                  Event.NO_TIME,
                  net.size(),
                  settings.metric().name(),
                  one)
              .withAnswer(answer, net, extras));
    }
    return snapshots;
  }

  private ResolvedQuestion<double[]> withUsualGap(
      Net<double[]> net, ResolvedQuestion<double[]> question) throws Unanswerable {
    if (question.search().gap() != null
        || (asked.algorithm() != null && asked.algorithm() != Algorithm.REFINED)) {
      return question;
    }
    if (asked.algorithm() == null && asked.effort() == null) {
      // Within a radius, only greedy's answer shows how many centers there will be.
      int count =
          question.within() == null
              ? question.k()
              : answer(net, question, null).clustering().centers().size()
                  - question.problem().fixed().size();
      if (net.dimension() > MOST_COORDINATES || count > MOST_CENTERS) {
        notices.accept(
            "using greedy, as refining is slow for "
                + (count > MOST_CENTERS ? "so many centers" : "vectors this wide")
                + " (--algorithm refined does it anyway)"
                + (question.problem().coversAll()
                    ? "; the centers are in the order picked, so the first few are a spread subset too"
                    : ""));
        return question;
      }
    }
    // With outliers the search aims at that gap too, but proven stays the promise of 3 + epsilon.
    Question<double[]> refined = Question.<double[]>defaults().withAlgorithm(Algorithm.REFINED);
    return question.overriddenBy(
        question.problem().coversAll() || question.within() != null
            ? refined.withGap(Search.DEFAULT_GAP)
            : refined);
  }

  /** Rounds up, so that even a small set gets a center. */
  private int share(BigDecimal percent, int points) {
    int k =
        percent
            .multiply(BigDecimal.valueOf(points))
            .movePointLeft(2)
            .setScale(0, RoundingMode.CEILING)
            .intValue();
    if (k > settings.limits().maxK()) {
      throw Failure.usage(
          "--k "
              + percent
              + "% of "
              + Notices.count(points)
              + " points is "
              + Notices.count(k)
              + " centers; raise --max-k");
    }
    return k;
  }

  private Outcome.Solved<double[]> answer(
      Net<double[]> net, ResolvedQuestion<double[]> question, @Nullable Previous<double[]> previous)
      throws Unanswerable {
    Search search =
        (showsWeights ? question.search().withMostWeights(Integer.MAX_VALUE) : question.search())
            .withEveryPrefix();
    try (ProgressLine line = new ProgressLine(Notices.isTerminal(), "")) {
      SearchProgress progress =
          (reached, bound) -> line.show(() -> "searching: " + progress(question, reached, bound));
      return Unanswerable.unlessRefused(
          Solver.solve(net, question.problem(), search, previous, progress), settings);
    }
  }

  private String progress(ResolvedQuestion<double[]> question, double reached, double bound) {
    if (question.within() != null) {
      return Notices.count((long) reached)
          + " centers, and at least "
          + Notices.count((long) bound);
    }
    DistanceText units = new DistanceText(settings.metric().name());
    return question.reach() != null
        ? DemandText.amount(reached) + " covered, and at most " + DemandText.amount(bound)
        : "radius " + units.atMost(reached) + ", and at least " + units.atLeast(bound);
  }
}
