package io.kcenter.operators.internal;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.cache.KeyCache;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.operators.Limits;
import io.kcenter.operators.internal.check.SettingsCheck;
import io.kcenter.operators.internal.config.QuestionDigest;
import io.kcenter.operators.internal.config.Ranges;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import java.time.Duration;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.function.SerializableFunction;

/**
 * Gathers the operator's settings, for {@link io.kcenter.operators.KCenter} and for the stock job's
 * options. What has a range is set by a method, which refuses a value outside it.
 */
public final class SettingsBuilder<P> {
  public boolean onChange;
  public boolean stable;
  public boolean sizes;
  public boolean assignments;
  public boolean uniqueIds;
  public Settings.Time time = Settings.Time.ARRIVAL;
  public Limits limits = Limits.defaults();
  public long cacheBytes = KeyCache.AUTOMATIC;
  public SerializableFunction<Event<P>, String> rejectText = Object::toString;

  private final Metric<P> metric;
  private final Wording wording;
  private Question<P> question = Question.defaults();
  private long everyMillis;
  private long everyEvents;
  private long ttlMillis;
  private int last;
  private int sample;
  private int dimension;
  private int shards = 1;

  public SettingsBuilder(Metric<P> metric, Wording wording) {
    this.metric = requireNonNull(metric, "metric");
    this.wording = wording;
  }

  public Metric<P> metric() {
    return metric;
  }

  public Question<P> question() {
    return question;
  }

  public void ask(Question<P> other) {
    ResolvedQuestion.checkRanges(other);
    question = other;
  }

  public void every(Duration interval) {
    everyMillis = Ranges.millis("every", interval, 1);
  }

  public void everyEvents(long count) {
    everyEvents = Ranges.atLeast("every-events", count, 1);
  }

  public void ttl(Duration age) {
    ttlMillis = Ranges.millis("ttl", age, 1);
  }

  public void last(int ids) {
    last = (int) Ranges.atLeast("last", ids, 1);
  }

  public void sample(int points) {
    sample = (int) Ranges.atLeast("sample", points, 0);
  }

  public void dimension(int coordinates) {
    dimension = (int) Ranges.atLeast("dimension", coordinates, 1);
  }

  public void shards(int count) {
    shards = (int) Ranges.atLeast("shards", count, 1);
  }

  /**
   * Returns the settings for points of a type, or throws {@link IllegalArgumentException} if they
   * cannot work together.
   */
  public Settings<P> build(TypeInformation<P> points) {
    ResolvedQuestion<P> resolved =
        ResolvedQuestion.<P>defaults(limits.maxK()).overriddenBy(question);
    Settings<P> settings =
        new Settings<>(
            metric,
            points,
            resolved,
            QuestionDigest.of(resolved, onChange),
            new Settings.Triggers(everyMillis, everyEvents, onChange),
            new Settings.Window(ttlMillis, last),
            new Settings.Extras(stable || onChange, sizes, assignments, sample),
            time,
            uniqueIds,
            dimension > 0
                ? dimension
                : resolved
                    .problem()
                    .places()
                    .mapToInt(place -> Points.dimension(place.point()))
                    .findFirst()
                    .orElse(0),
            shards,
            limits,
            cacheBytes,
            rejectText,
            wording);
    SettingsCheck.check(settings);
    return settings;
  }
}
