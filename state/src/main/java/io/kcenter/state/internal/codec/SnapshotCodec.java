package io.kcenter.state.internal.codec;

import io.kcenter.core.Furthest;
import io.kcenter.core.PartialCover;
import io.kcenter.core.SiteProof;
import io.kcenter.model.Assignment;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The bytes of snapshots and assignments. */
final class SnapshotCodec {
  /** Stored by position: add to the end only. */
  static final List<Trigger> TRIGGERS =
      List.of(Trigger.QUERY, Trigger.INTERVAL, Trigger.COUNT, Trigger.CHANGE, Trigger.END);

  private SnapshotCodec() {}

  static void write(Encoder out, Snapshot<?> snapshot) throws IOException {
    out.text(snapshot.key());
    out.count(snapshot.sequence());
    out.count(TRIGGERS.indexOf(snapshot.trigger()));
    out.optional(snapshot.queryId(), Encoder::text);
    out.time(snapshot.time());
    out.count(snapshot.points());
    CenterCodec.writeAlgorithm(out, snapshot.algorithm());
    out.text(snapshot.metric());
    out.signed(snapshot.k());
    out.real(snapshot.epsilon());
    out.real(snapshot.radius());
    out.real(snapshot.lowerBound());
    out.flag(snapshot.proven());
    out.list(snapshot.clusters(), SnapshotCodec::writeCluster);
    out.list(snapshot.witnesses(), Encoder::text);
    out.optional(snapshot.outliers(), (to, ids) -> to.list(ids, Encoder::text));
    out.optional(snapshot.furthest(), SnapshotCodec::writeFurthest);
    CenterCodec.writeCenters(out, snapshot.sample());
    out.optional(snapshot.within(), Encoder::real);
    out.optional(snapshot.gap(), Encoder::real);
    out.optional(snapshot.siteProof(), SnapshotCodec::writeProof);
    CenterCodec.writeCenters(out, snapshot.candidates());
    out.optional(snapshot.cover(), Encoder::real);
    out.optional(snapshot.reach(), Encoder::real);
    out.optional(snapshot.partialCover(), SnapshotCodec::writePartialCover);
    out.list(snapshot.sampleDemands(), Encoder::real);
  }

  static Snapshot<Object> read(Decoder in) throws IOException {
    return new Snapshot<>(
        in.text(),
        in.count(),
        in.oneOf(TRIGGERS),
        in.optional(Decoder::text),
        in.time(),
        in.count(),
        CenterCodec.readAlgorithm(in),
        in.text(),
        in.integer(),
        in.real(),
        in.real(),
        in.real(),
        in.flag(),
        in.list(SnapshotCodec::readCluster),
        in.list(Decoder::text),
        in.optional(from -> from.list(Decoder::text)),
        in.optional(SnapshotCodec::readFurthest),
        CenterCodec.readCenters(in),
        in.optionalSinceTwo(Decoder::real),
        in.optionalSinceTwo(Decoder::real),
        in.optionalSinceTwo(SnapshotCodec::readProof),
        in.version > 1 ? CenterCodec.readCenters(in) : List.of(),
        in.optionalSinceThree(Decoder::real),
        in.optionalSinceThree(Decoder::real),
        in.optionalSinceThree(SnapshotCodec::readPartialCover),
        in.version > 2 ? in.list(Decoder::real) : List.of());
  }

  static void writeProof(Encoder out, SiteProof proof) throws IOException {
    out.real(proof.siteBound());
    out.integer(proof.leastCenters());
    writeWeights(out, proof.weights());
  }

  static void writePartialCover(Encoder out, PartialCover partial) throws IOException {
    out.real(partial.demand());
    out.real(partial.covered());
    out.real(partial.mostCovered());
    out.real(partial.siteBound());
    out.integer(partial.leastCenters());
    out.optional(partial.weights(), SnapshotCodec::writeWeights);
    out.real(partial.weightUnit());
  }

  private static void writeWeights(Encoder out, Map<String, Integer> weights) throws IOException {
    out.count(weights.size());
    for (Map.Entry<String, Integer> weight : weights.entrySet()) {
      out.text(weight.getKey());
      out.integer(weight.getValue());
    }
  }

  static SiteProof readProof(Decoder in) throws IOException {
    return new SiteProof(in.real(), in.integer(), readWeights(in));
  }

  static PartialCover readPartialCover(Decoder in) throws IOException {
    return new PartialCover(
        in.real(),
        in.real(),
        in.real(),
        in.real(),
        in.integer(),
        in.optional(SnapshotCodec::readWeights),
        in.real());
  }

  private static Map<String, Integer> readWeights(Decoder in) throws IOException {
    Map<String, Integer> weights = new LinkedHashMap<>();
    for (int left = in.size(); left > 0; left--) {
      weights.put(in.text(), in.integer());
    }
    return weights;
  }

  private static void writeCluster(Encoder out, Cluster<?> cluster) throws IOException {
    out.signed(cluster.number());
    CenterCodec.writeCenter(out, cluster.center());
    out.optional(cluster.size(), Encoder::count);
    out.optional(cluster.demand(), Encoder::real);
    out.optional(cluster.covered(), Encoder::real);
  }

  private static Cluster<Object> readCluster(Decoder in) throws IOException {
    return new Cluster<>(
        in.integer(),
        CenterCodec.readCenter(in),
        in.optional(Decoder::count),
        in.optionalSinceThree(Decoder::real),
        in.optionalSinceThree(Decoder::real));
  }

  private static void writeFurthest(Encoder out, Furthest<?> furthest) throws IOException {
    out.text(furthest.id());
    out.point(furthest.point());
    out.real(furthest.distance());
    out.real(furthest.radius());
  }

  private static Furthest<Object> readFurthest(Decoder in) throws IOException {
    return new Furthest<>(in.text(), in.point(), in.real(), in.real());
  }

  static void writeAssignment(Encoder out, Assignment assignment) throws IOException {
    out.text(assignment.key());
    out.text(assignment.id());
    out.time(assignment.time());
    out.optional(assignment.cluster(), Encoder::integer);
    out.optional(assignment.distance(), Encoder::real);
    out.flag(assignment.outside());
  }

  static Assignment readAssignment(Decoder in) throws IOException {
    return new Assignment(
        in.text(),
        in.text(),
        in.time(),
        in.optional(Decoder::integer),
        in.optional(Decoder::real),
        in.flag());
  }
}
