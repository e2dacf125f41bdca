package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.model.Assignment;
import io.kcenter.model.Event;
import org.jspecify.annotations.Nullable;

/** Labels an insert with the nearest center of its key's last periodic snapshot, in O(k). */
public final class InsertLabeller {
  private InsertLabeller() {}

  /** A tie goes to the lower number, as it does for sizes. */
  public static <P> Assignment label(
      Metric<P> metric, @Nullable NumberedAnswer<P> standing, Event.Insert<P> insert, long time) {
    if (standing == null || !standing.isComparableWith(insert.point())) {
      return new Assignment(insert.key(), insert.id(), time, null, null, false);
    }
    int nearest = Integer.MAX_VALUE;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < standing.centers().size(); i++) {
      double distance = metric.distance(insert.point(), standing.centers().get(i).point());
      if (distance < least || (distance == least && standing.numbers().get(i) < nearest)) {
        least = distance;
        nearest = standing.numbers().get(i);
      }
    }
    return new Assignment(
        insert.key(), insert.id(), time, nearest, least, least > standing.clustering().radius());
  }
}
