package io.kcenter.sql.internal;

import io.kcenter.core.Clustering;
import io.kcenter.core.Euclidean;
import io.kcenter.core.Greedy;
import io.kcenter.core.Outliers;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;
import io.kcenter.core.internal.local.LocalRepair;
import io.kcenter.core.internal.local.Repair;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.VectorMetric;
import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.jspecify.annotations.Nullable;

/** The constant arguments of one call of the aggregate, and the type of its ids. */
record CallSettings(
    IdType ids, int k, VectorMetric metric, double epsilon, Algorithm algorithm, int outliers) {
  /** The operator's default limit. */
  private static final int MOST_CENTERS = 10_000;

  /** Stored by name. */
  enum Algorithm {
    GREEDY,
    REFINED,
    EUCLIDEAN
  }

  /** Takes the arguments from k on, and throws {@link IllegalArgumentException} for wrong ones. */
  static CallSettings of(IdType ids, Object[] given) {
    CallSettings settings =
        new CallSettings(
            ids,
            count("k", given[0], 1),
            given.length > 1 ? SqlValues.metric(given[1].toString()) : VectorMetric.EUCLIDEAN,
            given.length > 2 ? ((Number) given[2]).doubleValue() : 0.1,
            given.length > 3 ? algorithm(given[3].toString()) : Algorithm.GREEDY,
            given.length > 4 ? count("outliers", given[4], 0) : 0);
    Arguments.checkEpsilon(settings.epsilon);
    if (settings.algorithm == Algorithm.EUCLIDEAN
        && (!settings.metric.equals(VectorMetric.EUCLIDEAN) || settings.outliers > 0)) {
      throw new IllegalArgumentException(
          "algorithm euclidean needs the euclidean metric and no outliers; use refined");
    }
    return settings;
  }

  private static int count(String name, Object value, int least) {
    double number = ((Number) value).doubleValue();
    if (number < least || number > MOST_CENTERS) {
      throw new IllegalArgumentException(
          name + " must be between " + least + " and " + MOST_CENTERS + ", not " + value);
    }
    return (int) number;
  }

  private static Algorithm algorithm(String name) {
    return Arrays.stream(Algorithm.values())
        .filter(algorithm -> algorithm.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown algorithm '" + name + "'; use greedy, refined or euclidean"));
  }

  /** Greedy's earlier answer is mended, so that its centers change seldom. */
  Clustering<double[]> solve(
      Net<double[]> net, @Nullable Clustering<double[]> previous, boolean isCovered) {
    if (outliers > 0) {
      return Outliers.solve(net, k, outliers, epsilon);
    }
    if (algorithm == Algorithm.GREEDY && previous != null) {
      SitingProblem<double[]> problem = new SitingProblem<>(net, Siting.centers(k), epsilon);
      Answer local = LocalRepair.solve(problem, previous, isCovered);
      return problem.toClustering(local != null ? local : Repair.solve(problem, previous, true));
    }
    return switch (algorithm) {
      case GREEDY -> Greedy.solve(net, k, epsilon);
      case REFINED -> Refined.solve(net, k, epsilon);
      case EUCLIDEAN -> Euclidean.solve(net, k, epsilon);
    };
  }

  byte[] toBytes() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    out.writeUTF(ids.name());
    out.writeInt(k);
    out.writeUTF(metric.name());
    out.writeDouble(epsilon);
    out.writeUTF(algorithm.name());
    out.writeInt(outliers);
    return out.getCopyOfBuffer();
  }

  static CallSettings fromBytes(byte[] bytes) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    return new CallSettings(
        IdType.valueOf(in.readUTF()),
        in.readInt(),
        SqlValues.metric(in.readUTF()),
        in.readDouble(),
        Algorithm.valueOf(in.readUTF()),
        in.readInt());
  }
}
