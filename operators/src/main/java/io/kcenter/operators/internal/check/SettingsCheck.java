package io.kcenter.operators.internal.check;

import io.kcenter.core.internal.solve.Feature;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import java.util.EnumSet;
import java.util.Set;

/** Refuses, before a job starts, options that cannot work together. */
public final class SettingsCheck {
  private SettingsCheck() {}

  public static <P> void check(Settings<P> settings) {
    ResolvedQuestion<P> question = settings.question();
    refuse(
        question.isFurthest(),
        "algorithm furthest needs places to measure from, so only a query can ask for it");
    Refusal refusal = QuestionCheck.question(settings, question, options(settings));
    refusal =
        refusal != null
            ? refusal
            : QuestionCheck.places(
                settings, question.problem().fixed(), question.problem().sites().candidates());
    if (refusal != null) {
      throw new IllegalArgumentException(refusal.message());
    }
    refuse(
        settings.dimension() > settings.limits().maxDimension(),
        settings.name("dimension") + " is above " + settings.name("max-dimension"));
    refuse(
        settings.dimension() > 0
            && settings.dimension() != 2
            && RoadMetric.isOnEarth(settings.metric()),
        "metric " + settings.metric().name() + " needs dimension 2");

    refuse(
        settings.extras().assignments() && !settings.triggers().isPeriodic(),
        "assignments need standing centers: add "
            + settings.name("every")
            + ", "
            + settings.name("every-events")
            + " or "
            + settings.name("on-change"));
  }

  private static Set<Feature> options(Settings<?> settings) {
    Set<Feature> used = EnumSet.noneOf(Feature.class);
    Feature.ARRIVAL_TIME.addTo(used, !settings.eventTime());
    Feature.STABLE.addTo(used, settings.extras().stable());
    Feature.ON_CHANGE.addTo(used, settings.triggers().onChange());
    Feature.EVERY.addTo(used, settings.triggers().hasInterval());
    Feature.EVERY_EVENTS.addTo(used, settings.triggers().hasCount());
    Feature.TTL.addTo(used, settings.window().hasTtl());
    Feature.LAST.addTo(used, settings.window().hasLast());
    Feature.SIZES.addTo(used, settings.extras().sizes());
    Feature.ASSIGNMENTS.addTo(used, settings.extras().assignments());
    return used;
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new IllegalArgumentException(message);
    }
  }
}
