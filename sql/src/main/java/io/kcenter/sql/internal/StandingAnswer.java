package io.kcenter.sql.internal;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.ClusterNumbers;
import io.kcenter.core.internal.query.NearestPlace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeutils.base.array.DoublePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.runtime.typeutils.ArrayDataSerializer;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** A group's last answer, which stands until a row breaks its certificate. Its ids are row keys. */
final class StandingAnswer {
  private static final ArrayData EMPTY = new GenericArrayData(new Object[0]);

  final Clustering<double[]> clustering;

  private final int[] numbers;
  private final CallSettings settings;
  private final Set<String> certificate = new HashSet<>();
  private @Nullable NearestPlace<double[]> places;
  private @Nullable ArrayData centers;
  private @Nullable ArrayData outliers;

  private StandingAnswer(CallSettings settings, Clustering<double[]> clustering, int[] numbers) {
    this.settings = settings;
    this.clustering = clustering;
    this.numbers = numbers;
    certificate.addAll(clustering.witnesses());
    clustering.centers().stream()
        .map(Center::id)
        .filter(Objects::nonNull)
        .forEach(certificate::add);
  }

  /** Numbers new centers after those of the answer before. */
  static StandingAnswer after(
      @Nullable StandingAnswer before, CallSettings settings, Clustering<double[]> clustering) {
    if (before != null
        && before.clustering.centers().equals(clustering.centers())
        && settings.outliers() == 0) {
      StandingAnswer same = new StandingAnswer(settings, clustering, before.numbers);
      same.places = before.places;
      same.centers = before.centers;
      same.outliers = before.outliers;
      return same;
    }
    return new StandingAnswer(
        settings,
        clustering,
        ClusterNumbers.inherit(
            settings.metric(),
            before == null ? List.of() : before.clustering.centers(),
            before == null ? new int[0] : before.numbers,
            clustering.centers()));
  }

  /**
   * Whether the answer holds with one more point, which has the others' dimension and is in the
   * net, if there is one.
   */
  boolean covers(String key, double[] point, @Nullable Net<double[]> net) {
    if (clustering.centers().isEmpty()) {
      return false;
    }
    if (places == null) {
      places =
          new NearestPlace<>(
              settings.metric(), clustering.centers().stream().map(Center::point).toList());
    }
    return net == null
        ? places.isWithin(point, clustering.radius())
        : places.isWithin(net.space(), net.slotOf(key), clustering.radius());
  }

  /** A bound without witnesses, as those of euclidean and of outliers, rests on all rows. */
  boolean restsOn(String key) {
    return certificate.contains(key)
        || settings.outliers() > 0
        || settings.algorithm() == CallSettings.Algorithm.EUCLIDEAN;
  }

  static RowData resultWithoutRows() {
    return GenericRowData.of(0L, 0L, 0.0, 0.0, true, EMPTY, EMPTY);
  }

  RowData result(long points, long skipped) {
    if (centers == null || outliers == null) {
      Object[] rows =
          IntStream.range(0, numbers.length)
              .boxed()
              .sorted(Comparator.comparingInt(i -> numbers[i]))
              .map(this::center)
              .toArray();
      centers = binary(Signatures.centers(settings.ids()).getChildren().get(0), rows);
      outliers = binary(settings.ids().sql, clustering.outliers().stream().map(this::id).toArray());
    }
    return GenericRowData.of(
        points,
        skipped,
        clustering.radius(),
        clustering.lowerBound(),
        clustering.proven(),
        centers,
        outliers);
  }

  /** Flink copies each result that it sends, and copies a binary array in one piece. */
  private static ArrayData binary(DataType element, Object[] values) {
    return new ArrayDataSerializer(element.getLogicalType())
        .toBinaryArray(new GenericArrayData(values))
        .copy();
  }

  private RowData center(int index) {
    Center<double[]> center = clustering.centers().get(index);
    return GenericRowData.of(
        numbers[index],
        center.id() == null ? null : id(center.id()),
        new GenericArrayData(center.point()));
  }

  private Object id(String key) {
    return settings.ids().parse.apply(StoredRow.idIn(key));
  }

  long heapBytes() {
    return clustering.centers().isEmpty()
        ? 0
        : numbers.length * (400L + 24L * clustering.centers().get(0).point().length)
            + 100L * clustering.outliers().size();
  }

  byte[] toBytes() throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(1024);
    out.writeDouble(clustering.radius());
    out.writeDouble(clustering.lowerBound());
    out.writeBoolean(clustering.proven());
    out.writeInt(numbers.length);
    for (int i = 0; i < numbers.length; i++) {
      out.writeInt(numbers[i]);
      StringValue.writeString(clustering.centers().get(i).id(), out);
      DoublePrimitiveArraySerializer.INSTANCE.serialize(clustering.centers().get(i).point(), out);
    }
    for (List<String> keys : List.of(clustering.witnesses(), clustering.outliers())) {
      out.writeInt(keys.size());
      for (String key : keys) {
        StringValue.writeString(key, out);
      }
    }
    return out.getCopyOfBuffer();
  }

  static StandingAnswer fromBytes(byte[] bytes, CallSettings settings) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    double radius = in.readDouble();
    double lowerBound = in.readDouble();
    boolean proven = in.readBoolean();
    int[] numbers = new int[in.readInt()];
    List<Center<double[]>> centers = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readInt();
      centers.add(
          new Center<>(
              StringValue.readString(in), DoublePrimitiveArraySerializer.INSTANCE.deserialize(in)));
    }
    return new StandingAnswer(
        settings,
        new Clustering<>(centers, radius, lowerBound, proven, readKeys(in), readKeys(in)),
        numbers);
  }

  private static List<String> readKeys(DataInputDeserializer in) throws IOException {
    List<String> keys = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      keys.add(StringValue.readString(in));
    }
    return keys;
  }
}
