package io.kcenter.state.internal.codec;

import io.kcenter.core.Center;
import io.kcenter.model.Algorithm;
import java.io.IOException;
import java.util.List;

/** The bytes of what questions and answers are both made of. */
final class CenterCodec {
  /** Stored by position: add to the end only. */
  private static final List<Algorithm> ALGORITHMS =
      List.of(Algorithm.GREEDY, Algorithm.REFINED, Algorithm.EUCLIDEAN, Algorithm.FURTHEST);

  private CenterCodec() {}

  static void writeAlgorithm(Encoder out, Algorithm algorithm) throws IOException {
    out.count(ALGORITHMS.indexOf(algorithm));
  }

  static Algorithm readAlgorithm(Decoder in) throws IOException {
    return in.oneOf(ALGORITHMS);
  }

  static void writeCenters(Encoder out, List<? extends Center<?>> centers) throws IOException {
    out.list(centers, CenterCodec::writeCenter);
  }

  static List<Center<Object>> readCenters(Decoder in) throws IOException {
    return in.list(CenterCodec::readCenter);
  }

  static void writeCenter(Encoder out, Center<?> center) throws IOException {
    out.optional(center.id(), Encoder::text);
    out.point(center.point());
    out.flag(center.fixed());
  }

  static Center<Object> readCenter(Decoder in) throws IOException {
    return new Center<>(in.optional(Decoder::text), in.point(), in.version > 1 && in.flag());
  }
}
