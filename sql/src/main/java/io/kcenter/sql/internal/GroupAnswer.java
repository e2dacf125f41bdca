package io.kcenter.sql.internal;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.PartialCover;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Promise;
import io.kcenter.core.internal.solve.StandingAnswer;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.runtime.typeutils.ArrayDataSerializer;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/** A group's {@link StandingAnswer}, whose ids are row keys, as SQL values. */
final class GroupAnswer {
  private static final ArrayData EMPTY = new GenericArrayData(new Object[0]);

  static final int CENTERS_FIELD = 5;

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

  static RowData resultWithoutRows(Result result) {
    return row(
        Collections.nCopies(
            result.weighsDemand() ? 3 : result == Result.ANSWER_WITH_SITE_BOUND ? 1 : 0, 0.0),
        0L,
        0L,
        0.0,
        0.0,
        Promise.OF_NO_POINTS.isKept(),
        EMPTY,
        EMPTY);
  }

  /**
   * Returns a row of the fields that every result has, and then of the figures that only some have.
   */
  private static RowData row(List<Double> figures, Object... fields) {
    Object[] all = Arrays.copyOf(fields, fields.length + figures.size());
    for (int i = 0; i < figures.size(); i++) {
      all[fields.length + i] = figures.get(i);
    }
    return GenericRowData.of(all);
  }

  private List<Double> figures(Clustering<double[]> clustering) {
    if (settings.gap() == null) {
      return List.of();
    }
    PartialCover partial = clustering.partialCover();
    if (partial == null) {
      return List.of(requireNonNull(clustering.siteProof()).siteBound());
    }
    return settings.outliers() > 0
        ? List.of(partial.siteBound())
        : List.of(
            partial.demand(),
            partial.covered(),
            settings.reach() == null ? partial.siteBound() : partial.mostCovered());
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
    return row(
        figures(clustering),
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
    return AnswerBytes.of(answer);
  }

  static GroupAnswer fromBytes(byte[] bytes, CallSettings settings) throws IOException {
    return new GroupAnswer(
        settings,
        new StandingAnswer<>(
            settings.metric(),
            settings.problem(),
            settings.search(),
            AnswerBytes.read(bytes, settings.method()),
            null));
  }
}
