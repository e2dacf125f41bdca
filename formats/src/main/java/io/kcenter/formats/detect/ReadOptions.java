package io.kcenter.formats.detect;

import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.Unpacking;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said of an input. Null, EITHER and AUTO leave a matter to detection.
 *
 * @param idsPerTable whether each table of a change log numbers its own rows
 * @param isFingerprint whether the metric compares bits, so that columns of true and false can be
 *     the point; {@link #forMetric} sets it
 */
public record ReadOptions(
    InputFormat format,
    @Nullable String encoding,
    @Nullable Character delimiter,
    @Nullable Boolean header,
    DecimalMark decimal,
    Times times,
    FieldNames names,
    JsonInput json,
    @Nullable String records,
    @Nullable Boolean latitudeFirst,
    List<double[]> noPositions,
    @Nullable Boolean idsPerTable,
    Unpacking unpacking,
    boolean isFingerprint) {
  public static final ReadOptions DETECT =
      new ReadOptions(
          InputFormat.AUTO,
          null,
          null,
          null,
          DecimalMark.EITHER,
          Times.DEFAULT,
          FieldNames.UNNAMED,
          JsonInput.DEFAULT,
          null,
          null,
          List.of(),
          null,
          Unpacking.DEFAULT,
          false);

  /** Fixed centers and candidates have none. */
  ReadOptions withoutDemand() {
    return new ReadOptions(
        format,
        encoding,
        delimiter,
        header,
        decimal,
        times,
        new FieldNames(names.op(), names.id(), names.key(), names.time(), names.point(), null),
        json,
        records,
        latitudeFirst,
        noPositions,
        idsPerTable,
        unpacking,
        isFingerprint);
  }

  /** Returns these options for points under the metric that the user named, if any. */
  public ReadOptions forMetric(@Nullable String name) {
    return new ReadOptions(
        format,
        encoding,
        delimiter,
        header,
        decimal,
        times,
        names,
        json,
        records,
        latitudeFirst,
        noPositions,
        idsPerTable,
        unpacking,
        MetricChoice.comparesBits(name));
  }
}
