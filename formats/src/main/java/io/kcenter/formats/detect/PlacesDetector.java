package io.kcenter.formats.detect;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.Unpacking;
import io.kcenter.formats.scalar.Times;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses which of the user's options for the points' input apply to a file of places. */
record PlacesDetector(PlacesFile file, ReadOptions options, PointLayout points) {
  FormatDetector detect(String metric) throws IOException {
    try {
      return detectAlone(metric);
    } catch (UnreadableInput unreadable) {
      try {
        return file.detect(options.withoutDemand());
      } catch (UnreadableInput alsoUnreadable) {
        throw unreadable.naming(file.bytes().name());
      }
    }
  }

  private FormatDetector detectAlone(String metric) throws IOException {
    FormatDetector plain;
    try {
      plain = with(List.of(), null, null);
    } catch (UnreadableInput inDoubt) {
      // The points' own fields may settle a choice between several pairs.
      plain = with(points.fields().stream().map(FieldPath::name).toList(), null, null);
    }
    List<String> columns = plain.columns().stream().map(FieldPath::name).toList();
    List<String> namesakes =
        points.names().stream()
            .flatMap(name -> columns.stream().filter(name::equalsIgnoreCase).limit(1))
            .toList();
    String id =
        columns.stream()
            .filter(column -> column.equals(options.names().id()))
            .findFirst()
            .orElse(null);
    if (plain.hasGeometry()) {
      return with(List.of(), id, null);
    }
    boolean hasSameFields = !namesakes.isEmpty() && namesakes.size() == points.fields().size();
    boolean isDetectedAlike = plain.layout(metric).names().equals(points.names());
    Boolean latitudeFirst = options.latitudeFirst();
    if (hasSameFields
        && !points.namesItsAxes()
        && plain.layout(metric).isTurned() != points.isTurned()) {
      latitudeFirst = points.isTurned();
    }
    return with(
        hasSameFields && (!isDetectedAlike || !options.names().point().isEmpty())
            ? namesakes
            : List.of(),
        id,
        latitudeFirst);
  }

  /** How a table is spelled is taken to hold for all of the user's tables. */
  private FormatDetector with(
      List<String> point, @Nullable String id, @Nullable Boolean latitudeFirst) throws IOException {
    FieldNames names =
        new FieldNames(
            "".equals(options.names().op()) ? "" : null,
            id,
            "".equals(options.names().key()) ? "" : null,
            null,
            point,
            null);
    boolean isTable =
        FormatGuess.framing(file.bytes(), ReadOptions.DETECT).format() == InputFormat.CSV;
    ReadOptions spelling = isTable ? options : ReadOptions.DETECT;
    return file.detect(
        new ReadOptions(
            InputFormat.AUTO,
            spelling.encoding(),
            null,
            spelling.header(),
            spelling.decimal(),
            Times.DEFAULT,
            names,
            options.json(),
            null,
            latitudeFirst,
            options.noPositions(),
            null,
            new Unpacking(null, options.unpacking().mostBytes()),
            options.isFingerprint()));
  }
}
