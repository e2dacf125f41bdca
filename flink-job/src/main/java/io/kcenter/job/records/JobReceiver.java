package io.kcenter.job.records;

import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.time.RejectForecast;

/** Tells the parsers what the job's operator takes. */
public record JobReceiver(Settings<?> settings) implements Receiver {
  @Override
  public boolean hasUniqueIds() {
    return settings.uniqueIds();
  }

  @Override
  public boolean takesWidePoints() {
    return !RoadMetric.isOnEarth(settings.metric())
        && (settings.dimension() == 0 || settings.dimension() > 3);
  }

  @Override
  public boolean accepts(Event.Insert<double[]> insert) {
    return new RejectForecast(settings.time(), settings)
        .isValid(insert, System.currentTimeMillis());
  }
}
