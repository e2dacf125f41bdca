package io.kcenter.sql.internal;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.PartialCover;
import io.kcenter.core.SiteProof;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.Schedule;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeutils.base.array.DoublePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** The bytes of a group's answer. Format 3 appends what a refined answer hands on to the next. */
final class AnswerBytes {
  private AnswerBytes() {}

  static byte[] of(NumberedAnswer<double[]> answer) throws IOException {
    Clustering<double[]> clustering = answer.clustering();
    DataOutputSerializer out = new DataOutputSerializer(1024);
    out.writeDouble(clustering.radius());
    out.writeDouble(clustering.lowerBound());
    out.writeBoolean(clustering.proven());
    out.writeInt(answer.numbers().size());
    for (int i = 0; i < answer.numbers().size(); i++) {
      out.writeInt(answer.numbers().get(i));
      writePlace(clustering.centers().get(i), out);
    }
    for (List<String> keys : List.of(clustering.witnesses(), clustering.outliers())) {
      out.writeInt(keys.size());
      for (String key : keys) {
        StringValue.writeString(key, out);
      }
    }
    writeProof(clustering.siteProof(), out);
    writePartialCover(clustering.partialCover(), out);
    writeMemory(answer.solved().memory(), out);
    return out.getCopyOfBuffer();
  }

  /** SQL shows no algorithm, so the one that was asked for stands in for the one that chose. */
  static NumberedAnswer<double[]> read(byte[] bytes, Method method) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    double radius = in.readDouble();
    double lowerBound = in.readDouble();
    boolean proven = in.readBoolean();
    List<Integer> numbers = new ArrayList<>();
    List<Center<double[]>> centers = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      numbers.add(in.readInt());
      centers.add(readPlace(in));
    }
    Clustering<double[]> clustering =
        new Clustering<>(
            centers,
            radius,
            lowerBound,
            proven,
            readKeys(in),
            readKeys(in),
            isPresent(in) ? readProof(in) : null,
            isPresent(in) ? readPartialCover(in) : null);
    return new NumberedAnswer<>(
        new Outcome.Solved<>(clustering, method, isPresent(in) ? readMemory(in) : null), numbers);
  }

  private static boolean isPresent(DataInputDeserializer in) throws IOException {
    return in.available() > 0 && in.readBoolean();
  }

  private static List<String> readKeys(DataInputDeserializer in) throws IOException {
    List<String> keys = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      keys.add(StringValue.readString(in));
    }
    return keys;
  }

  private static void writePlace(Center<double[]> place, DataOutputSerializer out)
      throws IOException {
    StringValue.writeString(place.id(), out);
    DoublePrimitiveArraySerializer.INSTANCE.serialize(place.point(), out);
  }

  private static Center<double[]> readPlace(DataInputDeserializer in) throws IOException {
    return new Center<>(
        StringValue.readString(in), DoublePrimitiveArraySerializer.INSTANCE.deserialize(in));
  }

  private static void writeProof(@Nullable SiteProof proof, DataOutputSerializer out)
      throws IOException {
    out.writeBoolean(proof != null);
    if (proof != null) {
      out.writeDouble(proof.siteBound());
      out.writeInt(proof.leastCenters());
      out.writeInt(proof.weights().size());
      for (Map.Entry<String, Integer> weight : proof.weights().entrySet()) {
        StringValue.writeString(weight.getKey(), out);
        out.writeInt(weight.getValue());
      }
    }
  }

  private static SiteProof readProof(DataInputDeserializer in) throws IOException {
    double siteBound = in.readDouble();
    int leastCenters = in.readInt();
    Map<String, Integer> weights = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      weights.put(StringValue.readString(in), in.readInt());
    }
    return new SiteProof(siteBound, leastCenters, weights);
  }

  /** SQL shows no weights, and the next answer goes on without them. */
  private static void writePartialCover(@Nullable PartialCover partial, DataOutputSerializer out)
      throws IOException {
    out.writeBoolean(partial != null);
    if (partial != null) {
      out.writeDouble(partial.demand());
      out.writeDouble(partial.covered());
      out.writeDouble(partial.mostCovered());
      out.writeDouble(partial.siteBound());
      out.writeInt(partial.leastCenters());
    }
  }

  private static PartialCover readPartialCover(DataInputDeserializer in) throws IOException {
    return new PartialCover(
        in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readInt(), null, 1);
  }

  private static void writeMemory(@Nullable Memory<double[]> memory, DataOutputSerializer out)
      throws IOException {
    out.writeBoolean(memory != null);
    if (memory != null) {
      memory.schedule().write(out);
      out.writeInt(memory.weighted().size());
      for (Center<double[]> place : memory.weighted()) {
        writePlace(place, out);
      }
      for (List<Memory.Share<double[]>> shares : List.of(memory.shares(), memory.rates())) {
        out.writeInt(shares.size());
        for (Memory.Share<double[]> share : shares) {
          writePlace(share.site(), out);
          out.writeDouble(share.value());
        }
      }
    }
  }

  private static Memory<double[]> readMemory(DataInputDeserializer in) throws IOException {
    Schedule schedule = Schedule.read(in);
    List<Center<double[]>> weighted = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      weighted.add(readPlace(in));
    }
    return new Memory<>(schedule, weighted, readShares(in), readShares(in));
  }

  private static List<Memory.Share<double[]>> readShares(DataInputDeserializer in)
      throws IOException {
    List<Memory.Share<double[]>> shares = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      shares.add(new Memory.Share<>(readPlace(in), in.readDouble()));
    }
    return shares;
  }
}
