package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.envelope.Connect;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.formats.scalar.Degrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Weighs a guess against what it makes of the sample. This is the one place that refuses one, and
 * {@link #refusal} lists the grounds. A point that the user has named is refused only if no record
 * could be read. What is legal but seldom meant is for {@link ReadingDoubts} and {@link Watches}.
 *
 * <p>It refuses what would be read as something else: radians by name, minutes or hemispheres in
 * columns of their own, scaled integers, sparse vectors, a matrix of distances, and geometry in a
 * form that is not read. It refuses the last resort of all numbers if that takes a counter, an id,
 * a postcode, a date or one of latitude and longitude, since those measure nothing. And it refuses
 * a guess under which most of the sample would be rejected, since the point is then probably
 * elsewhere.
 */
record ReadingReview(Trial trial) {
  private static final int FEWEST_REJECTS = 3;
  private static final int FEWEST_IN_A_MATRIX = 3;

  /** Returns why the reading is refused, with the cure; or nothing. */
  Optional<String> refusal() {
    Optional<String> fault = encodedDecimals().or(this::noDemand);
    if (fault.isPresent() || !trial.options.names().point().isEmpty()) {
      return fault;
    }
    return Stream.<Supplier<Optional<String>>>of(
            this::otherAngles,
            this::sparseVectors,
            this::demandAsCoordinate,
            this::unreadGeometry,
            this::distanceMatrix,
            this::halfAPlace,
            this::labelsAsCoordinates,
            this::mostRejected)
        .map(Supplier::get)
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** A table without any numbers gives no reading to weigh. */
  static UnreadableInput withoutNumbers(String name, List<Column> columns) {
    return UnreadableInput.withoutNumbers(
        name,
        "has no column of numbers among "
            + Descriptions.ofMany(columns.stream().map(Column::label).toList())
            + "; see --point-fields, --delimiter and --format"
            + (columns.stream().anyMatch(Column::holdsBooleans)
                ? "; True and False are read under --metric tanimoto"
                : "")
            + ReadingDoubts.molecules(columns).map(advice -> "; " + advice).orElse(""));
  }

  static Optional<String> when(boolean isSo, Supplier<String> words) {
    return isSo ? Optional.of(words.get()) : Optional.empty();
  }

  /** Returns the point's columns, in its order. */
  private List<Column> taken() {
    Map<List<String>, Column> bySteps = new HashMap<>();
    trial.guess.columns().forEach(column -> bySteps.put(column.path().steps(), column));
    return trial.guess.point().fields().stream()
        .map(field -> bySteps.get(field.steps()))
        .filter(Objects::nonNull)
        .toList();
  }

  private String seen() {
    List<String> names =
        trial.guess.columns().isEmpty()
            ? trial.records.stream()
                .limit(1)
                .flatMap(record -> record.properties().stream())
                .map(Map.Entry::getKey)
                .toList()
            : trial.guess.columns().stream().map(column -> column.path().name()).toList();
    // Bytes of another code page come out as runs of these.
    boolean isGarbled =
        trial.options.encoding() == null
            && names.stream()
                .anyMatch(
                    name ->
                        name.matches(
                            ".*[\\x80-\\xff\\u0152-\\u0192\\u02c6-\\u02dc\\u2013-\\u2122]{3}.*"));
    return names.isEmpty()
        ? ""
        : "; the columns are "
            + Descriptions.ofMany(names)
            + (isGarbled ? ", perhaps in another --encoding" : "");
  }

  private Optional<String> encodedDecimals() {
    Optional<String> scale =
        taken().stream()
            .map(column -> column.path().name())
            .filter(name -> trial.isLastResort() && name.endsWith(".scale"))
            .filter(
                name ->
                    trial.guess.columns().stream()
                        .anyMatch(
                            column ->
                                column.path().name().equals(name.replaceFirst("scale$", "value"))
                                    && column.mostly(Connect::looksLikeDecimal)))
            .findFirst();
    if (scale.isPresent()) {
      return Optional.of(
          scale.get() + " is the scale of a decimal in Base64; " + Connect.DECIMAL_CURE);
    }
    List<String> chosen =
        trial.guess.fields().point().stream().limit(3).map(FieldPath::name).toList();
    List<JsonNode> rows =
        trial.records.stream().map(JsonFields::rowOf).filter(JsonNode::isObject).toList();
    boolean isChosenWell = trial.guess.point().isStrong() && !trial.points.isEmpty();
    return rows.stream()
        .limit(isChosenWell ? 0 : 1)
        .flatMap(row -> row.properties().stream())
        .filter(
            field ->
                chosen.contains(field.getKey())
                    || field.getKey().matches("(?i)[xyz]")
                    || Stream.of(Axis.values()).anyMatch(axis -> axis.isNamedBy(field.getKey())))
        .filter(
            field ->
                2
                        * rows.stream()
                            .filter(row -> Connect.looksLikeDecimal(row.path(field.getKey())))
                            .count()
                    > rows.stream().filter(row -> row.hasNonNull(field.getKey())).count())
        .filter(field -> trial.options.names().point().isEmpty() || chosen.contains(field.getKey()))
        .findFirst()
        .map(
            field ->
                field.getKey()
                    + " holds values such as "
                    + field.getValue()
                    + ", which look like decimals in Base64; "
                    + Connect.DECIMAL_CURE);
  }

  private Optional<String> noDemand() {
    return when(
        trial.points.isEmpty() && !trial.withoutDemand.isEmpty(),
        () ->
            "none of its first records has a demand: "
                + trial.withoutDemand.get(0)
                + "; check --demand-field"
                + seen());
  }

  private Optional<String> demandAsCoordinate() {
    FieldPath demand = trial.guess.fields().demand();
    return trial.guess.fields().point().stream()
        .filter(
            field ->
                demand != null && Collections.indexOfSubList(demand.steps(), field.steps()) == 0)
        .findFirst()
        .map(
            field ->
                "the demand "
                    + demand
                    + " would be a coordinate too, as part of "
                    + field
                    + "; name the coordinates with --point-fields");
  }

  private Optional<String> otherAngles() {
    boolean areNamedDegrees =
        trial.guess.point().evidence() == PointChoice.Evidence.COORDINATES
            && trial.guess.point().geographic()
            && !trial.guess.point().choseAxisOrder()
            && trial.guess.point().srid() == 0;
    return Optional.ofNullable(DegreesCheck.minutesAmong(taken(), trial.guess.columns()))
        .or(
            () ->
                Optional.ofNullable(
                    areNamedDegrees ? DegreesCheck.faultOf(taken(), trial.guess.columns()) : null))
        .map(
            fault ->
                fault
                    + "; convert the coordinates to signed decimal degrees, or name them with --point-fields to read them as they are");
  }

  private Optional<String> sparseVectors() {
    List<String> labels = trial.guess.columns().stream().map(Column::label).toList();
    return when(
        labels.contains("indices")
            && taken().stream().anyMatch(column -> column.label().equals("values")),
        () ->
            "indices and values look like sparse vectors, which are not read; write them out in full, or name the point with --point-fields");
  }

  /** Other numbers would be taken in its place. */
  private Optional<String> unreadGeometry() {
    if (taken().stream().anyMatch(column -> column.label().equals("nodes"))
        && trial.records.get(0).path("type").asText().equals("way")) {
      return Optional.of(
          "its ways have only the ids of their nodes; ask Overpass with \"out center\"");
    }
    return when(
        (trial.isLastResort()
                || (trial.points.isEmpty()
                    && trial.guess.columns().isEmpty()
                    && !trial.showsOwnEvents()))
            && trial.records.stream()
                .anyMatch(
                    record -> !record.path("geometry").isEmpty() && !FieldPath.isFeature(record)),
        () ->
            "its geometry is in a form that is not read, such as Esri's rings or GeoArrow's lines; convert it with: ogr2ogr -t_srs EPSG:4326 out.geojson FILE"
                + seen());
  }

  /** The places' numbers may have passed for a first column, or for a first row too. */
  private Optional<String> distanceMatrix() {
    boolean isMatrix =
        trial.options.format() != InputFormat.NPY
            && trial.guess.point().evidence() != PointChoice.Evidence.COORDINATES
            && !trial.showsOwnEvents()
            && (hasZeroDiagonal(0, 0) || hasZeroDiagonal(0, 1) || hasZeroDiagonal(1, 1));
    return when(
        isMatrix,
        () ->
            "it looks like a square matrix of distances, whose rows are no coordinates; give the places' coordinates, or to read the rows as vectors, pass "
                + (trial.format == InputFormat.NPY ? "--format npy" : "--point-fields FIRST:LAST")
                + seen());
  }

  private boolean hasZeroDiagonal(int firstRow, int firstColumn) {
    int rows = trial.points.size() - firstRow;
    int size = trial.points.isEmpty() ? 0 : trial.points.get(0).length - firstColumn;
    boolean isSampleCut =
        trial.records.size() >= RecordReader.SAMPLE_RECORDS
            || size > RecordReader.WIDE
            || (long) rows * size >= RecordReader.SAMPLE_CHARACTERS / 25;
    if (rows < FEWEST_IN_A_MATRIX
        || rows > size
        || (rows < size && !isSampleCut)
        || trial.points.stream().anyMatch(point -> point.length != size + firstColumn)) {
      return false;
    }
    long positive = 0;
    for (int row = 0; row < rows; row++) {
      double[] distances = trial.points.get(firstRow + row);
      if (distances[firstColumn + row] != 0
          || Arrays.stream(distances).anyMatch(distance -> distance < 0)) {
        return false;
      }
      positive +=
          Arrays.stream(distances, firstColumn, distances.length)
              .filter(distance -> distance > 0)
              .count();
    }
    // Sparse features have zeros there too. One triangle alone may be filled.
    return positive >= rows * (rows - 1L) / 2
        && positive >= 0.4 * rows * (size - 1)
        && trial.points.stream()
            .flatMapToDouble(Arrays::stream)
            .anyMatch(distance -> distance != 0 && distance != 1);
  }

  private Optional<String> halfAPlace() {
    return taken().stream()
        .filter(column -> trial.isLastResort() && isCoordinate(column))
        .findFirst()
        .map(
            column ->
                "found only one of latitude and longitude; name the coordinates with --point-fields"
                    + seen());
  }

  /** A short name alone is not enough: lat may be a latency, and Breite a width. */
  private static boolean isCoordinate(Column column) {
    String label = column.label().toLowerCase(Locale.ROOT);
    return (label.matches(".*(itude|[緯纬経經经]度|위도).*")
            && (Axis.LATITUDE.isNamedBy(label) || Axis.LONGITUDE.isNamedBy(label)))
        || PointGuess.isLettered(column, Degrees::isLatitude)
        || PointGuess.isLettered(column, Degrees::isLongitude);
  }

  private Optional<String> labelsAsCoordinates() {
    List<String> labels = new ArrayList<>();
    for (Column column : trial.isLastResort() ? taken() : List.<Column>of()) {
      String kind = Labels.kindOf(column, trial.guess.columns());
      if (kind != null) {
        labels.add(column.path() + " looks like " + kind);
      }
    }
    return when(
        !labels.isEmpty(),
        () ->
            "no column is named as a coordinate, and of the numeric ones, "
                + String.join(", ", labels.subList(0, Math.min(5, labels.size())))
                + "; name the coordinates with --point-fields"
                + (labels.size() == 1 ? ", or take that one out with --id-field" : "")
                + seen());
  }

  /**
   * A topic may hold many records of other kinds, so there this speaks only against the last
   * resort.
   */
  private Optional<String> mostRejected() {
    return when(
        trial.rejects.size() >= FEWEST_REJECTS
            && trial.rejects.size() > trial.points.size()
            && !trial.showsOwnEvents()
            && (trial.format != null || trial.isLastResort()),
        () ->
            Descriptions.count(trial.rejects.size())
                + " of its first "
                + Descriptions.count(trial.rejects.size() + trial.points.size())
                + " records would be rejected, such as this: "
                + trial.rejects.get(0)
                + "; to read the rest all the same, or to take another point than "
                + Descriptions.of(trial.guess.point().fields())
                + ", name it with --point-fields"
                + seen());
  }
}
