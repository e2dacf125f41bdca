package io.kcenter.formats.detect;

import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user said of an input. Null, EITHER and AUTO leave a matter to detection. */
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
    List<double[]> noPositions) {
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
          List.of());
}
