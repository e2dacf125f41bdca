package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Metric;
import io.kcenter.model.Assignment;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import java.io.IOException;
import java.util.List;

/** Labels an insert with the nearest center of its key's last periodic snapshot, in O(k). */
public final class InsertLabeller {
  private InsertLabeller() {}

  public static <P> Assignment label(
      Metric<P> metric, LastSnapshot<P> last, Event.Insert<P> insert, long time)
      throws IOException {
    Snapshot<P> standing = last.comparableWith(insert.point());
    Cluster<P> nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Cluster<P> cluster : standing == null ? List.<Cluster<P>>of() : standing.clusters()) {
      double distance = metric.distance(insert.point(), cluster.center().point());
      if (distance < least) {
        least = distance;
        nearest = cluster;
      }
    }
    return standing == null || nearest == null
        ? new Assignment(insert.key(), insert.id(), time, null, null, false)
        : new Assignment(
            insert.key(), insert.id(), time, nearest.number(), least, least > standing.radius());
  }
}
