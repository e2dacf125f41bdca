package io.kcenter.operators.internal.check;

import io.kcenter.core.Metrics;
import io.kcenter.model.Algorithm;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;

/** Refuses, before a job starts, options that cannot work together. */
public final class SettingsCheck {
  private SettingsCheck() {}

  public static <P> void check(Settings<P> settings) {
    ResolvedQuestion<P> question = settings.question();
    refuse(
        question.algorithm() == Algorithm.FURTHEST,
        "algorithm furthest needs places to measure from, so only a query can ask for it");
    Refusal refusal = QuestionCheck.question(settings, question);
    refusal = refusal != null ? refusal : QuestionCheck.places(settings, question);
    if (refusal != null) {
      throw new IllegalArgumentException(refusal.message());
    }
    refuse(
        settings.dimension() > settings.limits().maxDimension(),
        settings.name("dimension") + " is above " + settings.name("max-dimension"));
    refuse(
        settings.dimension() > 0
            && settings.dimension() != 2
            && Metrics.haversine().equals(settings.metric()),
        "metric haversine needs dimension 2");
    if (settings.extras().stable()) {
      String both = settings.name("stable") + " and " + settings.name("on-change");
      refuse(
          question.algorithm() == Algorithm.EUCLIDEAN,
          both + "  keep live points as centers, which algorithm euclidean does not use");
      refuse(
          question.outliers() > 0,
          both + "  rest on the 2 + epsilon certificate, which outliers do not have");
      refuse(
          question.gap() != null,
          both
              + "  keep centers that are no longer the best, so they cannot keep a gap; ask for it in a query");
    }
    Settings.Triggers triggers = settings.triggers();
    refuse(
        settings.extras().assignments() && !triggers.isPeriodic(),
        "assignments need standing centers: add "
            + settings.name("every")
            + ", "
            + settings.name("every-events")
            + " or "
            + settings.name("on-change"));
    if (settings.isSharded()) {
      checkSharded(settings);
    }
  }

  private static void checkSharded(Settings<?> settings) {
    refuseSharded(
        settings,
        settings.triggers().hasCount(),
        "every-events",
        "no shard sees all of a key's events");
    refuseSharded(
        settings,
        settings.triggers().onChange(),
        "on-change",
        "no shard sees all of a key's events");
    refuseSharded(
        settings,
        settings.window().hasLast(),
        "last",
        "no shard knows a key's newest ids; use ttl");
    refuseSharded(
        settings,
        settings.extras().stable(),
        "stable",
        "a summary does not say which centers are still live");
    refuseSharded(
        settings,
        settings.extras().sizes(),
        "sizes",
        "exact counts need the points, not a summary");
    refuseSharded(
        settings,
        settings.extras().assignments(),
        "assignments",
        "the shards do not know the centers");
    String clocks = "in arrival time the shards' clocks do not name one instant; use event time";
    refuseSharded(
        settings, !settings.eventTime() && settings.triggers().hasInterval(), "every", clocks);
    refuseSharded(settings, !settings.eventTime() && settings.window().hasTtl(), "ttl", clocks);
  }

  private static void refuseSharded(Settings<?> settings, boolean used, String option, String why) {
    refuse(used, settings.name(option) + " cannot be combined with shards: " + why);
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new IllegalArgumentException(message);
    }
  }
}
