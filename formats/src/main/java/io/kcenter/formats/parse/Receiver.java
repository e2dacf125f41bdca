package io.kcenter.formats.parse;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import java.io.Serializable;

/** What a parser needs to know of the job that gets its events. */
public interface Receiver extends Serializable {
  /** Whether the job finds an id's key by itself. */
  boolean hasUniqueIds();

  /** Whether its points can have more than a few coordinates. */
  boolean takesWidePoints();

  /** Whether it is going to apply an insert, as far as the insert alone can tell. */
  boolean accepts(Event.Insert<double[]> insert);

  /** Returns a job of which only the metric is known. */
  static Receiver with(Metric<double[]> metric) {
    return new OfMetric(metric);
  }

  /** See {@link #with}. */
  record OfMetric(Metric<double[]> metric) implements Receiver {
    @Override
    public boolean hasUniqueIds() {
      return false;
    }

    @Override
    public boolean takesWidePoints() {
      return !metric.equals(Metrics.haversine());
    }

    @Override
    public boolean accepts(Event.Insert<double[]> insert) {
      try {
        Points.check(metric, insert.point());
        return true;
      } catch (InvalidPointException e) {
        return false;
      }
    }
  }
}
