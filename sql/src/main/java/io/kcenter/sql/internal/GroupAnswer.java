package io.kcenter.sql.internal;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Promise;
import io.kcenter.core.internal.solve.StandingAnswer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

/** A group's {@link StandingAnswer}, whose ids are row keys, as SQL values and as bytes. */
final class GroupAnswer {
  private static final ArrayData EMPTY = new GenericArrayData(new Object[0]);

  final StandingAnswer<double[]> standing;
  private final NumberedAnswer<double[]> answer;
  private final CallSettings settings;
  private @Nullable ArrayData centers;
  private @Nullable ArrayData outliers;

  /** SQL offers no question that points can put out of reach, so an answer always stands. */
  private GroupAnswer(CallSettings settings, StandingAnswer<double[]> standing) {
    this.settings = settings;
    this.standing = standing;
    answer = requireNonNull(standing.answer());
  }

  /** Solves for a net, after the answer before. */
  static GroupAnswer after(
      @Nullable GroupAnswer before,
      CallSettings settings,
      Net<double[]> net,
      Previous.Since since) {
    StandingAnswer<double[]> stood =
        before == null
            ? StandingAnswer.none(settings.metric(), settings.problem(), settings.search())
            : before.standing;
    GroupAnswer next = new GroupAnswer(settings, stood.renewed(net, since));
    if (before != null
        && before.answer.centers().equals(next.answer.centers())
        && settings.outliers() == 0) {
      next.centers = before.centers;
      next.outliers = before.outliers;
    }
    return next;
  }

  /** A group that has never had a row knows none of its call's arguments, and none would matter. */
  static RowData resultWithoutRows() {
    return GenericRowData.of(0L, 0L, 0.0, 0.0, Promise.OF_NO_POINTS.isKept(), EMPTY, EMPTY);
  }

  RowData result(long points, long skipped) {
    Clustering<double[]> clustering = answer.clustering();
    if (centers == null || outliers == null) {
      centers =
          binary(
              Signatures.centers(settings.ids()).getChildren().get(0),
              answer.clusters(this::center).toArray());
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

  private RowData center(int number, Center<double[]> center) {
    return GenericRowData.of(
        number, center.id() == null ? null : id(center.id()), new GenericArrayData(center.point()));
  }

  private Object id(String key) {
    return settings.ids().parse.apply(StoredRow.idIn(key));
  }

  /** The SQL values hold the centers a second time. */
  long heapBytes() {
    return 3 * standing.heapBytes() / 2;
  }

  byte[] toBytes() throws IOException {
    Clustering<double[]> clustering = answer.clustering();
    DataOutputSerializer out = new DataOutputSerializer(1024);
    out.writeDouble(clustering.radius());
    out.writeDouble(clustering.lowerBound());
    out.writeBoolean(clustering.proven());
    out.writeInt(answer.numbers().size());
    for (int i = 0; i < answer.numbers().size(); i++) {
      out.writeInt(answer.numbers().get(i));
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

  static GroupAnswer fromBytes(byte[] bytes, CallSettings settings) throws IOException {
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    double radius = in.readDouble();
    double lowerBound = in.readDouble();
    boolean proven = in.readBoolean();
    List<Integer> numbers = new ArrayList<>();
    List<Center<double[]>> centers = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      numbers.add(in.readInt());
      centers.add(
          new Center<>(
              StringValue.readString(in), DoublePrimitiveArraySerializer.INSTANCE.deserialize(in)));
    }
    Clustering<double[]> clustering =
        new Clustering<>(centers, radius, lowerBound, proven, readKeys(in), readKeys(in));
    NumberedAnswer<double[]> answer =
        new NumberedAnswer<>(new Outcome.Solved<>(clustering, settings.method()), numbers);
    return new GroupAnswer(
        settings,
        new StandingAnswer<>(
            settings.metric(), settings.problem(), settings.search(), answer, null));
  }

  private static List<String> readKeys(DataInputDeserializer in) throws IOException {
    List<String> keys = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      keys.add(StringValue.readString(in));
    }
    return keys;
  }
}
