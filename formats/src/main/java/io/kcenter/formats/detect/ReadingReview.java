package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.envelope.Connect;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.formats.scalar.Degrees;
import io.kcenter.model.Reject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a reading against what it makes of the sample. This is the one place that refuses a guess:
 * {@link #refusal} lists the grounds, and {@link #notices} what is legal but seldom meant. A point
 * that the user has named is never refused. Signs that need all records are watched for by the
 * {@link ReadingCheck}s.
 *
 * @param format of the file, or null for a topic
 * @param points those that the sample gives
 * @param rejects its other records
 */
record ReadingReview(
    FieldGuess guess,
    ReadOptions options,
    Metric<double[]> metric,
    @Nullable InputFormat format,
    List<JsonNode> records,
    List<double[]> points,
    List<Reject> rejects) {
  private static final int FEWEST_REJECTS = 3;
  private static final int FEWEST_IN_A_MATRIX = 3;
  private static final int MOST_CHANNELS = 9;

  /**
   * A feature whose range is this many times smaller than another's adds next to nothing to a
   * distance.
   */
  private static final int SCALES_APART = 100;

  /** Returns why the reading is refused, with the cure; or nothing. */
  Optional<String> refusal() {
    Optional<String> fault = encodedDecimals();
    if (fault.isPresent() || !options.names().point().isEmpty()) {
      return fault;
    }
    return Stream.<Supplier<Optional<String>>>of(
            this::otherAngles,
            this::sparseVectors,
            this::distanceMatrix,
            this::halfAPlace,
            this::labelsAsCoordinates,
            this::mostRejected)
        .map(Supplier::get)
        .flatMap(Optional::stream)
        .findFirst();
  }

  List<String> notices() {
    return Stream.of(guessedAxisOrder(), channelsFirst(), molecules(), unequalScales())
        .flatMap(Optional::stream)
        .toList();
  }

  /** A table without any numbers gives no reading to weigh. */
  static UnreadableInput withoutNumbers(String name, List<Column> columns) {
    return UnreadableInput.about(
        name,
        "has no column of numbers among "
            + Descriptions.ofMany(columns.stream().map(Column::label).toList())
            + "; see --point-fields, --delimiter and --format"
            + (columns.stream().anyMatch(Column::holdsBooleans)
                ? "; True and False are read under --metric tanimoto"
                : "")
            + structures(columns).map(column -> "; " + needsFingerprints(column)).orElse(""));
  }

  private static Optional<String> when(boolean isSo, Supplier<String> words) {
    return isSo ? Optional.of(words.get()) : Optional.empty();
  }

  /** Whether nothing but being numbers speaks for the columns. */
  private boolean isLastResort() {
    return guess.point().evidence() == PointChoice.Evidence.NUMBERS;
  }

  /** Returns the point's columns, in its order. */
  private List<Column> taken() {
    Map<List<String>, Column> bySteps = new HashMap<>();
    guess.columns().forEach(column -> bySteps.put(column.path().steps(), column));
    return guess.point().fields().stream()
        .map(field -> bySteps.get(field.steps()))
        .filter(Objects::nonNull)
        .toList();
  }

  private String seen() {
    List<String> names =
        guess.columns().isEmpty()
            ? records.stream()
                .limit(1)
                .flatMap(record -> record.properties().stream())
                .map(Map.Entry::getKey)
                .toList()
            : guess.columns().stream().map(column -> column.path().name()).toList();
    // Bytes of another code page come out as runs of these.
    boolean isGarbled =
        options.encoding() == null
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
            .filter(name -> isLastResort() && name.endsWith(".scale"))
            .filter(
                name ->
                    guess.columns().stream()
                        .anyMatch(
                            column ->
                                column.path().name().equals(name.replaceFirst("scale$", "value"))
                                    && column.mostly(Connect::looksLikeDecimal)))
            .findFirst();
    if (scale.isPresent()) {
      return Optional.of(
          scale.get() + " is the scale of a decimal in Base64; " + Connect.DECIMAL_CURE);
    }
    List<String> chosen = guess.fields().point().stream().limit(3).map(FieldPath::name).toList();
    List<JsonNode> rows =
        records.stream().map(JsonFields::rowOf).filter(JsonNode::isObject).toList();
    boolean isChosenWell = guess.point().isStrong() && !points.isEmpty();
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
        .filter(field -> options.names().point().isEmpty() || chosen.contains(field.getKey()))
        .findFirst()
        .map(
            field ->
                field.getKey()
                    + " holds values such as "
                    + field.getValue()
                    + ", which look like decimals in Base64; "
                    + Connect.DECIMAL_CURE);
  }

  private Optional<String> otherAngles() {
    boolean areNamedDegrees =
        guess.point().evidence() == PointChoice.Evidence.COORDINATES
            && guess.point().geographic()
            && !guess.point().choseAxisOrder()
            && guess.point().srid() == 0;
    return Optional.ofNullable(
            areNamedDegrees ? DegreesCheck.faultOf(taken(), guess.columns()) : null)
        .map(
            fault ->
                fault
                    + "; convert the coordinates to signed decimal degrees, or name them with --point-fields to read them as they are");
  }

  private Optional<String> sparseVectors() {
    List<String> labels = guess.columns().stream().map(Column::label).toList();
    return when(
        labels.contains("indices")
            && taken().stream().anyMatch(column -> column.label().equals("values")),
        () ->
            "indices and values look like sparse vectors, which are not read; write them out in full, or name the point with --point-fields");
  }

  /** The places' numbers may have passed for a first column, or for a first row too. */
  private Optional<String> distanceMatrix() {
    boolean isMatrix =
        options.format() != InputFormat.NPY
            && guess.point().evidence() != PointChoice.Evidence.COORDINATES
            && !isOwnFormat()
            && (hasZeroDiagonal(0, 0) || hasZeroDiagonal(0, 1) || hasZeroDiagonal(1, 1));
    return when(
        isMatrix,
        () ->
            "it looks like a square matrix of distances, whose rows are no coordinates; give the places' coordinates, or to read the rows as vectors, pass "
                + (format == InputFormat.NPY ? "--format npy" : "--point-fields FIRST:LAST")
                + seen());
  }

  private boolean hasZeroDiagonal(int firstRow, int firstColumn) {
    int rows = points.size() - firstRow;
    int size = points.isEmpty() ? 0 : points.get(0).length - firstColumn;
    boolean isSampleCut =
        records.size() >= RecordReader.SAMPLE_RECORDS
            || size > RecordReader.WIDE
            || (long) rows * size >= RecordReader.SAMPLE_CHARACTERS / 25;
    if (rows < FEWEST_IN_A_MATRIX
        || rows > size
        || (rows < size && !isSampleCut)
        || points.stream().anyMatch(point -> point.length != size + firstColumn)) {
      return false;
    }
    long positive = 0;
    for (int row = 0; row < rows; row++) {
      double[] distances = points.get(firstRow + row);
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
        && points.stream()
            .flatMapToDouble(Arrays::stream)
            .anyMatch(distance -> distance != 0 && distance != 1);
  }

  private Optional<String> halfAPlace() {
    return taken().stream()
        .filter(column -> isLastResort() && isCoordinate(column))
        .findFirst()
        .map(
            column ->
                "found only one of latitude and longitude; name the coordinates with --point-fields"
                    + seen());
  }

  /** A short name alone is not enough: lat may be a latency, and Breite a width. */
  private static boolean isCoordinate(Column column) {
    String label = column.label().toLowerCase(Locale.ROOT);
    return (label.matches(".*(itud|度|도).*")
            && (Axis.LATITUDE.isNamedBy(label) || Axis.LONGITUDE.isNamedBy(label)))
        || column.mostly(
            value -> Degrees.isLatitude(value.asText()) || Degrees.isLongitude(value.asText()));
  }

  private Optional<String> labelsAsCoordinates() {
    List<String> labels = new ArrayList<>();
    for (Column column : isLastResort() ? taken() : List.<Column>of()) {
      String kind = Labels.kindOf(column, guess.columns());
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

  private boolean isOwnFormat() {
    return guess.fields().point().equals(Fields.EVENTS.point())
        && records.stream()
            .map(JsonFields::rowOf)
            .anyMatch(row -> row.has("point") || row.has("op"));
  }

  /**
   * A topic may hold many records of other kinds, so there this speaks only against the last
   * resort.
   */
  private Optional<String> mostRejected() {
    return when(
        rejects.size() >= FEWEST_REJECTS
            && rejects.size() > points.size()
            && !isOwnFormat()
            && (format != null || isLastResort()),
        () ->
            Descriptions.count(rejects.size())
                + " of its first "
                + Descriptions.count(rejects.size() + points.size())
                + " records would be rejected, such as this: "
                + rejects.get(0).message()
                + "; to read the rest all the same, or to take another point than "
                + Descriptions.of(guess.point().fields())
                + ", name it with --point-fields"
                + seen());
  }

  private Optional<String> guessedAxisOrder() {
    List<FieldPath> fields = guess.point().fields();
    boolean isUnnamed =
        isLastResort()
            || (fields.size() == 1 && fields.get(0).steps().isEmpty())
            || guess.point().evidence() == PointChoice.Evidence.VECTOR;
    return when(
        isUnnamed
            && metric.equals(Metrics.haversine())
            && options.latitudeFirst() == null
            && !isOwnFormat()
            && !points.isEmpty()
            && points.stream().allMatch(point -> Math.abs(point[0]) <= Axis.LATITUDE.limit),
        () ->
            "nothing says which coordinate is the longitude, so the first is taken for it; pass --axis-order lat-lon or lon-lat");
  }

  private Optional<String> channelsFirst() {
    int rows = points.size();
    return when(
        format == InputFormat.NPY
            && rows > 1
            && rows <= MOST_CHANNELS
            && points.get(0).length >= 10 * rows,
        () ->
            "the matrix is read as "
                + rows
                + " points of "
                + Descriptions.count(points.get(0).length)
                + " coordinates; if each column is a point, save its transpose");
  }

  private static Optional<Column> structures(List<Column> columns) {
    return columns.stream()
        .filter(
            column ->
                column.label().toLowerCase(Locale.ROOT).matches(".*(smiles|selfies|inchi).*")
                    && !column.isNumeric())
        .findFirst();
  }

  private static String needsFingerprints(Column structures) {
    return "to compare the molecules in "
        + structures.path()
        + " by their structure, add a fingerprint column, as RDKit's ToBitString writes it, and pass --metric tanimoto";
  }

  private Optional<String> molecules() {
    boolean areBits =
        points.stream()
            .allMatch(
                point ->
                    point.length >= 32
                        && Arrays.stream(point).allMatch(bit -> bit == 0 || bit == 1));
    return structures(isLastResort() && !areBits ? guess.columns() : List.of())
        .map(ReadingReview::needsFingerprints);
  }

  private Optional<String> unequalScales() {
    List<FieldPath> fields = guess.point().fields();
    boolean areFeatures = isLastResort() || guess.point().evidence() == PointChoice.Evidence.VECTOR;
    if (!areFeatures
        || fields.size() < 2
        || points.size() < 3
        || metric.equals(Metrics.haversine())
        || points.stream().anyMatch(point -> point.length != fields.size())) {
      return Optional.empty();
    }
    // Without the extremes, so that a few stray values do not pass for a scale.
    int trimmed = points.size() / 20;
    double[] ranges =
        IntStream.range(0, fields.size())
            .mapToDouble(
                axis -> {
                  double[] sorted =
                      points.stream().mapToDouble(point -> point[axis]).sorted().toArray();
                  return sorted[sorted.length - 1 - trimmed] - sorted[trimmed];
                })
            .toArray();
    int widest =
        IntStream.range(0, ranges.length)
            .boxed()
            .max(Comparator.comparingDouble(axis -> ranges[axis]))
            .orElseThrow();
    List<FieldPath> drowned =
        IntStream.range(0, ranges.length)
            .filter(axis -> ranges[axis] > 0 && SCALES_APART * ranges[axis] < ranges[widest])
            .mapToObj(fields::get)
            .toList();
    return when(
        !drowned.isEmpty()
            && 3L * drowned.size() >= Arrays.stream(ranges).filter(range -> range > 0).count(),
        () ->
            "the features are on very different scales: "
                + fields.get(widest)
                + " spreads over "
                + Descriptions.number(ranges[widest])
                + ", so "
                + Descriptions.of(drowned)
                + " hardly count; standardise the columns first, or choose among them with --point-fields");
  }
}
