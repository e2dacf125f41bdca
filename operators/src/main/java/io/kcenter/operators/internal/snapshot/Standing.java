package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.net.Net;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The form in which a periodic snapshot is kept until the next. It answers no query, so its query
 * id holds the digest of the job's siting. Its trigger is change if on-change watches over it.
 */
public final class Standing {
  private Standing() {}

  public static <P> Snapshot<P> of(
      SnapshotHeader<P> header,
      Settings<P> settings,
      Net<P> net,
      Clustering<P> answer,
      List<Cluster<P>> clusters) {
    // With no live center or witness, nothing would tell on-change that the key has emptied.
    boolean needsAnchor =
        header.question().hasSiting() && answer.witnesses().isEmpty() && net.size() > 0;
    Clustering<P> anchored =
        !needsAnchor
            ? answer
            : new Clustering<>(
                answer.centers(),
                answer.radius(),
                answer.lowerBound(),
                answer.proven(),
                List.of(net.id(net.firstSlot())),
                answer.outliers(),
                answer.siteProof());
    return marked(header, settings).withClustering(anchored, clusters, List.of());
  }

  /** Keeps the earlier clusters, and the ids that no new answer is possible beside. */
  public static <P> Snapshot<P> refused(
      SnapshotHeader<P> header,
      Settings<P> settings,
      @Nullable Snapshot<P> before,
      List<String> witnesses) {
    Clustering<P> none =
        new Clustering<>(
            List.of(),
            before == null ? 0 : before.radius(),
            Double.NaN,
            false,
            witnesses,
            List.of());
    return marked(header, settings)
        .withClustering(none, before == null ? List.of() : before.clusters(), List.of());
  }

  private static <P> SnapshotHeader<P> marked(SnapshotHeader<P> header, Settings<P> settings) {
    return header.with(
        settings.triggers().onChange() ? Trigger.CHANGE : header.trigger(),
        settings.sitingDigest());
  }

  /** A refusal has no lower bound. */
  public static boolean isRefusal(Snapshot<?> standing) {
    return Double.isNaN(standing.lowerBound());
  }

  /** A restore may have changed what is asked, or only now turned on-change on. */
  static boolean isCurrent(Snapshot<?> standing, Settings<?> settings) {
    ResolvedQuestion<?> question = settings.question();
    return standing.trigger() == Trigger.CHANGE
        && Objects.equals(standing.queryId(), settings.sitingDigest())
        && (question.within() != null || standing.k() == question.k())
        && standing.epsilon() == question.epsilon()
        && standing.algorithm() == question.algorithm()
        && standing.outliers() == null;
  }
}
