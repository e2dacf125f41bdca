package io.kcenter.cli.solve;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.solve.Goal;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.job.console.ProgressLine;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers for one key: refined and proven unless the user says otherwise, or that would take long.
 */
public final class KeySolver {
  private static final double USUAL_GAP = 0.02;

  /** Beyond these, a few seconds of refining gain little and prove less. */
  private static final int MOST_COORDINATES = 16;

  private static final int MOST_CENTERS = 1000;

  private final Settings<double[]> settings;
  private final Question<double[]> asked;
  private final @Nullable BigDecimal percent;
  private final Consumer<String> notices = RecordContext.once(Notices::say);

  /**
   * The question is as the user gave it; the settings have its defaults filled in. A percentage of
   * each key's points, if any, stands for k.
   */
  public KeySolver(
      Settings<double[]> settings, Question<double[]> asked, @Nullable BigDecimal percent) {
    this.percent = percent;
    this.settings = settings;
    this.asked = asked;
  }

  /** A sample of that size is added, unless the user has asked for another. */
  public Snapshot<double[]> solve(String key, Net<double[]> net, int sample) throws Unanswerable {
    ResolvedQuestion<double[]> question =
        percent == null
            ? settings.question()
            : settings.question().overriddenBy(Question.centers(share(percent, net.size())));
    boolean isOpen = asked.algorithm() == null && asked.gap() == null && asked.effort() == null;
    boolean refines =
        question.problem().coverage().isAll()
            && (asked.algorithm() == null || asked.algorithm() == Algorithm.REFINED);
    if (refines && isOpen) {
      // Within a radius, only greedy's answer shows how many centers there will be.
      Goal goal = question.problem().goal();
      Outcome.Solved<double[]> greedy = goal.radius() == null ? null : answer(net, question);
      int count =
          greedy == null
              ? goal.mostCenters()
              : greedy.clustering().centers().size() - question.problem().fixed().size();
      if (net.dimension() > MOST_COORDINATES || count > MOST_CENTERS) {
        notices.accept(
            "using greedy, as refining is slow for "
                + (count > MOST_CENTERS ? "so many centers" : "vectors this wide")
                + " (--algorithm refined does it anyway); the centers are in the order picked, so the first few are a spread subset too");
        return snapshot(
            key, net, sample, question, greedy != null ? greedy : answer(net, question));
      }
    }
    if (refines && asked.gap() == null) {
      question = question.overriddenBy(Question.<double[]>defaults().withGap(USUAL_GAP));
    }
    return snapshot(key, net, sample, question, answer(net, question));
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

  private Outcome.Solved<double[]> answer(Net<double[]> net, ResolvedQuestion<double[]> question)
      throws Unanswerable {
    try (ProgressLine line = new ProgressLine(Notices.isTerminal(), "")) {
      DistanceText units = new DistanceText(settings.metric().name());
      SearchProgress progress =
          (reached, bound) ->
              line.show(
                  () ->
                      question.problem().goal().radius() == null
                          ? "searching: radius "
                              + units.atMost(reached)
                              + ", and at least "
                              + units.atLeast(bound)
                          : "searching: "
                              + Notices.count((long) reached)
                              + " centers, and at least "
                              + Notices.count((long) bound));
      return Unanswerable.unlessRefused(
          Solver.solve(
              net, question.problem(), question.search().withEveryPrefix(), null, progress),
          settings);
    }
  }

  private Snapshot<double[]> snapshot(
      String key,
      Net<double[]> net,
      int sample,
      ResolvedQuestion<double[]> question,
      Outcome.Solved<double[]> answer) {
    Settings.Extras extras =
        new Settings.Extras(
            false,
            true,
            false,
            settings.extras().sample() > 0 ? settings.extras().sample() : sample);
    return new SnapshotHeader<>(
            key,
            1,
            Trigger.END,
            null,
            Event.NO_TIME,
            net.size(),
            settings.metric().name(),
            question)
        .withAnswer(NumberedAnswer.after(null, answer, settings.metric()), net, extras);
  }
}
