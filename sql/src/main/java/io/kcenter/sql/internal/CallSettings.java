package io.kcenter.sql.internal;

import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.MostDemand;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.core.internal.space.VectorMetric;
import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.jspecify.annotations.Nullable;

/** The constant arguments of one call of the aggregate, and the type of its ids. */
record CallSettings(
    IdType ids,
    int k,
    VectorMetric metric,
    double epsilon,
    Method method,
    int outliers,
    @Nullable Double gap,
    @Nullable Double cover,
    @Nullable Double reach) {
  /** The operator's default limit. */
  private static final int MOST_CENTERS = 10_000;

  /** Takes the arguments from k on, and throws {@link IllegalArgumentException} for wrong ones. */
  static CallSettings of(Result result, IdType ids, Object[] given) {
    CallSettings settings =
        result.weighsDemand() ? ofDemand(result, ids, given) : ofAllPoints(ids, given);
    Solver.check(settings.metric, settings.problem(), settings.search());
    return settings;
  }

  private static CallSettings ofDemand(Result result, IdType ids, Object[] given) {
    double asked = ((Number) given[1]).doubleValue();
    return new CallSettings(
        ids,
        count("k", given[0], 1),
        given.length > 2 ? VectorMetric.parse(given[2].toString()) : VectorMetric.EUCLIDEAN,
        Search.DEFAULT_EPSILON,
        Method.REFINED,
        0,
        given.length > 3 ? ((Number) given[3]).doubleValue() : Search.DEFAULT_GAP,
        result == Result.COVER ? asked : null,
        result == Result.REACH ? asked : null);
  }

  private static CallSettings ofAllPoints(IdType ids, Object[] given) {
    return new CallSettings(
        ids,
        count("k", given[0], 1),
        given.length > 1 ? VectorMetric.parse(given[1].toString()) : VectorMetric.EUCLIDEAN,
        given.length > 2 ? ((Number) given[2]).doubleValue() : Search.DEFAULT_EPSILON,
        given.length > 3 ? method(given[3].toString()) : Method.GREEDY,
        given.length > 4 ? count("outliers", given[4], 0) : 0,
        given.length > 5 ? ((Number) given[5]).doubleValue() : null,
        null,
        null);
  }

  private static int count(String name, Object value, int least) {
    double number = ((Number) value).doubleValue();
    if (number < least || number > MOST_CENTERS) {
      throw new IllegalArgumentException(
          name + " must be between " + least + " and " + MOST_CENTERS + ", not " + value);
    }
    return (int) number;
  }

  private static Method method(String name) {
    return Arrays.stream(Method.values())
        .filter(method -> method.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown algorithm '" + name + "'; use greedy, refined or euclidean"));
  }

  /** Equal rows are one point, but each adds its demand, as it would to a sum. */
  double demandOf(double ofRow, long copies) {
    return cover == null && reach == null ? ofRow : Math.min(Demands.LARGEST, ofRow * copies);
  }

  Problem<double[]> problem() {
    return Problem.<double[]>of(reach == null ? new LeastRadius(k) : new MostDemand(k, reach))
        .with(new Coverage(outliers, cover));
  }

  /** Flink sends every change of the result on, so centers are kept for as long as they can be. */
  Search search() {
    Search search =
        Search.by(method, epsilon)
            .withSteady(method != Method.EUCLIDEAN && outliers == 0)
            .withMostWeights(0);
    return gap == null ? search : search.withGap(gap);
  }

  byte[] toBytes() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    out.writeUTF(ids.name());
    out.writeInt(k);
    out.writeUTF(metric.name());
    out.writeDouble(epsilon);
    out.writeUTF(method.name());
    out.writeInt(outliers);
    for (Double number : Arrays.asList(gap, cover, reach)) {
      out.writeBoolean(number != null);
      if (number != null) {
        out.writeDouble(number);
      }
    }
    return out.getCopyOfBuffer();
  }

  static CallSettings fromBytes(byte[] bytes) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    return new CallSettings(
        IdType.valueOf(in.readUTF()),
        in.readInt(),
        VectorMetric.parse(in.readUTF()),
        in.readDouble(),
        Method.valueOf(in.readUTF()),
        in.readInt(),
        optional(in),
        optional(in),
        optional(in));
  }

  /** Format 2 ends before these. */
  private static @Nullable Double optional(DataInputDeserializer in) throws IOException {
    return in.available() > 0 && in.readBoolean() ? in.readDouble() : null;
  }
}
