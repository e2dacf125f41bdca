package io.kcenter.operators.internal.snapshot;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Snapshot;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.state.KCenterTypes;
import java.io.IOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * A key's last periodic snapshot: the centers that stand until the next one, and their certificate.
 */
public final class LastSnapshot<P> {
  private static final String STATE = "kcenter-standing";

  private final ValueState<Snapshot<P>> state;
  private boolean loaded;
  private @Nullable Snapshot<P> snapshot;

  /** The centers' and witnesses' ids, built when first asked for. */
  private @Nullable Set<String> certificateIds;

  private long oldestCertificateTime = NO_TIME;

  public LastSnapshot(ValueState<Snapshot<P>> state, boolean isAbsent) {
    this.state = state;
    this.loaded = isAbsent;
  }

  public static <P> ValueState<Snapshot<P>> state(
      RuntimeContext context, TypeInformation<P> points) {
    return context.getState(new ValueStateDescriptor<>(STATE, KCenterTypes.snapshots(points)));
  }

  public @Nullable Snapshot<P> get() throws IOException {
    if (!loaded) {
      snapshot = state.value();
      loaded = true;
    }
    return snapshot;
  }

  public void set(Snapshot<P> next) throws IOException {
    state.update(next);
    remember(next);
  }

  public void clear() {
    if (!loaded || snapshot != null) {
      state.clear();
    }
    remember(null);
  }

  private void remember(@Nullable Snapshot<P> next) {
    snapshot = next;
    certificateIds = null;
    oldestCertificateTime = NO_TIME;
    loaded = true;
  }

  /** Returns the ids that the certificate rests on. */
  public Set<String> certificateIds() throws IOException {
    if (certificateIds == null) {
      Snapshot<P> current = get();
      certificateIds = new HashSet<>();
      if (current != null) {
        certificateIds.addAll(current.witnesses());
        if (current.siteProof() != null) {
          certificateIds.addAll(current.siteProof().weights().keySet());
        }
        current.clusters().stream()
            .filter(cluster -> !cluster.center().fixed() && !Standing.isRefusal(current))
            .map(cluster -> cluster.center().id())
            .filter(Objects::nonNull)
            .forEach(certificateIds::add);
      }
    }
    return certificateIds;
  }

  /** Returns when the oldest of those ids was inserted, or a time far ahead if none is live. */
  public long oldestCertificateTime(Net<P> net, Ages ages) throws IOException {
    if (oldestCertificateTime == NO_TIME) {
      oldestCertificateTime =
          certificateIds().stream()
              .mapToInt(net::slotOf)
              .filter(slot -> slot != NONE)
              .mapToLong(ages::time)
              .min()
              .orElse(TimeLimits.LONGEST_MILLIS);
    }
    return oldestCertificateTime;
  }

  public void unload() {
    remember(null);
    loaded = false;
  }

  public long heapBytes() {
    return snapshot == null || snapshot.clusters().isEmpty()
        ? 0
        : snapshot.clusters().size()
            * (200L + 8L * Points.dimension(snapshot.clusters().get(0).center().point()));
  }

  /**
   * Returns the snapshot if it has centers that a point can be measured against: the key may since
   * have emptied and taken another dimension.
   */
  @Nullable Snapshot<P> comparableWith(P point) throws IOException {
    Snapshot<P> last = get();
    boolean comparable =
        last != null
            && !last.clusters().isEmpty()
            && Points.dimension(last.clusters().get(0).center().point()) == Points.dimension(point);
    return comparable ? last : null;
  }
}
