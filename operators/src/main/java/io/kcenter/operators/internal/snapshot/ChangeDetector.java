package io.kcenter.operators.internal.snapshot;

import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import java.io.IOException;

/**
 * Checks in O(k) whether an update can have broken the certificate of the last periodic snapshot.
 */
public final class ChangeDetector<P> {
  private final Settings<P> settings;

  public ChangeDetector(Settings<P> settings) {
    this.settings = settings;
  }

  /** Whether the standing certificate may no longer hold after an update that took effect. */
  public boolean isBrokenBy(LastSnapshot<P> last, Event<P> update) throws IOException {
    if (update instanceof Event.Delete<P> delete) {
      return last.certificateIds().contains(delete.id());
    }
    if (!(update instanceof Event.Insert<P> insert)) {
      return true;
    }
    Snapshot<P> standing = last.get();
    if (standing == null
        || !Standing.isCurrent(standing, settings)
        || last.certificateIds().contains(insert.id())) {
      return true;
    }
    if (Standing.isRefusal(standing)) {
      return false;
    }
    if (last.comparableWith(insert.point()) == null) {
      return true;
    }
    for (Cluster<P> cluster : standing.clusters()) {
      if (settings.metric().distance(insert.point(), cluster.center().point())
          <= standing.radius()) {
        return false;
      }
    }
    return true;
  }
}
