package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.Metric;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.CoordinateSystems;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.EventFile;
import io.kcenter.formats.read.FileFormat;
import io.kcenter.formats.read.Framing;
import io.kcenter.formats.read.InputBytes;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.formats.read.RowSplitter;
import io.kcenter.formats.read.TextInput;
import io.kcenter.model.Origin;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a file holds, found from its first records and the user's options. */
public final class FormatDetector {
  /**
   * A list of words is one of vectors, rather than a table with labels, from this many coordinates.
   */
  private static final int FEWEST_IN_A_WORD_VECTOR = 8;

  private final ReadOptions options;
  private final Framing framing;
  private final List<DecodedRecord> sample;
  private final FieldGuess guess;
  private final String kind;

  private FormatDetector(
      ReadOptions options,
      Framing framing,
      String kind,
      Function<List<DecodedRecord>, FieldGuess> fields)
      throws IOException {
    this.options = options;
    this.framing = framing;
    this.kind = kind;
    sample = framing.sample();
    guess = fields.apply(sample);
  }

  public static FormatDetector of(String input, ReadOptions options) {
    try {
      return of(InputBytes.of(input), options);
    } catch (IOException e) {
      throw UnreadableInput.of(input, e);
    }
  }

  static FormatDetector of(InputBytes bytes, ReadOptions options) throws IOException {
    Map<String, InputBytes> members = bytes.members(options.unpacking(), options.json());
    if (members == null && options.unpacking().member() != null) {
      throw new IOException("--member needs a workbook, a zip archive or an .npz");
    }
    return members == null ? ofPlain(bytes, options) : MemberGuess.detect(members, options);
  }

  static FormatDetector ofPlain(InputBytes bytes, ReadOptions options) throws IOException {
    Framing framing = FormatGuess.framing(bytes, options);
    return switch (framing.format()) {
      case CSV -> ofTable(framing, options);
      case WORDS ->
          new FormatDetector(
              options, framing, "word vectors", sample -> wordFields(sample, options));
      case GPX -> ofObjects(framing, options, "GPX", 0);
      case KML -> ofObjects(framing, options, "KML", CoordinateSystems.WGS84);
      case PLY, PCD, OBJ, OFF, TSPLIB ->
          ofObjects(framing, options, "the vertices of " + framing.format(), 0);
      case NPY -> ofObjects(framing, options, "a numpy matrix", 0);
      case PARQUET ->
          ofObjects(
              framing,
              options,
              "Parquet",
              FileFormat.of(InputFormat.PARQUET).srid(framing.bytes().file()));
      case AUTO, JSON, JSONL, GEOJSON, DEBEZIUM, COLUMNS -> ofJson(framing, options);
    };
  }

  private static FormatDetector ofTable(Framing framing, ReadOptions options) throws IOException {
    TableDetector table =
        new TableDetector(
            layout -> framing.withTable(InputFormat.CSV, layout).sample(),
            options,
            framing.bytes().isSheet());
    FormatDetector detected =
        new FormatDetector(
            options,
            framing.withTable(InputFormat.CSV, table.layout),
            framing.bytes().isSheet()
                ? table.describe().replaceFirst("a table separated by tabs", "a sheet")
                : table.describe(),
            sample ->
                FieldGuess.of(
                    table.columns,
                    table.columns,
                    options.names().withPoint(table.withRanges(options.names().point())),
                    table::resolve,
                    0,
                    options.isFingerprint()));
    if (detected.guess.fields().point().isEmpty()
        && !(detected.sample.isEmpty() && table.columns.size() > 1)) {
      throw ReadingReview.withoutNumbers(framing.bytes().name(), table.columns);
    }
    return detected;
  }

  private static FieldGuess wordFields(List<DecodedRecord> sample, ReadOptions options) {
    List<JsonNode> words = valuesOf(sample);
    boolean wordsAreIds =
        !words.isEmpty()
            && words.get(0).get("vector").size() >= FEWEST_IN_A_WORD_VECTOR
            && words.stream().map(word -> word.get("word")).distinct().count() == words.size();
    Fields fields =
        options
            .names()
            .over(
                new Fields(
                    null,
                    wordsAreIds ? FieldPath.parse("word") : null,
                    null,
                    List.of(),
                    List.of(FieldPath.parse("vector")),
                    null,
                    false,
                    false,
                    false),
                FieldPath::parse);
    return new FieldGuess(
        fields, PointChoice.of(fields.point(), PointChoice.Evidence.GIVEN), List.of(), List.of());
  }

  private static FormatDetector ofJson(Framing framing, ReadOptions options) throws IOException {
    RecordsGuess container;
    try (TextInput text = framing.previewText()) {
      container =
          new RecordsGuess(
              FormatGuess.startsWithObject(framing)
                  ? JsonOutline.of(text, options.json())
                  : new JsonOutline(List.of()));
    }
    RecordsPath records = container.choose(options);
    records =
        records == null
                && framing.format() == InputFormat.GEOJSON
                && container.mayBeFeatureCollection()
            ? RecordsPath.FEATURES
            : records;
    if (records == null) {
      Framing whole =
          framing.format() == InputFormat.GEOJSON ? framing.withRecords(RecordsPath.TOP) : framing;
      return ofObjects(
          whole, options, whole.format() == InputFormat.JSON ? "JSON" : "JSON Lines", 0);
    }
    if (records.shape() == RecordsPath.Shape.COLUMNS && !framing.bytes().isWhollyPreviewed()) {
      throw new IOException("JSON of columns this large can be read only from a regular file");
    }
    return new FormatDetector(
        options,
        framing.withRecords(records),
        container.describe(records),
        guessOf(options, container.columnNames(records), container.declaredSrid())
            .andThen(guess -> guess.withNotices(container.notices)));
  }

  private static FormatDetector ofObjects(
      Framing framing, ReadOptions options, String kind, int srid) throws IOException {
    return new FormatDetector(options, framing, kind, guessOf(options, List.of(), srid));
  }

  private static Function<List<DecodedRecord>, FieldGuess> guessOf(
      ReadOptions options, List<String> columnNames, int srid) {
    return sample ->
        JsonFields.guess(
            valuesOf(sample), options.names(), columnNames, srid, options.isFingerprint());
  }

  private static List<JsonNode> valuesOf(List<DecodedRecord> sample) {
    return sample.stream()
        .filter(record -> record.fault() == null)
        .map(DecodedRecord::value)
        .toList();
  }

  public InputBytes bytes() {
    return framing.bytes();
  }

  int sampled() {
    return sample.size();
  }

  boolean isArray() {
    return framing.format() == InputFormat.NPY;
  }

  /**
   * Whether something shows its point to be one. A list of single numbers is more likely labels.
   */
  boolean hasStrongPoint() {
    JsonNode first = sample.get(0).value();
    return framing.format() == InputFormat.NPY
        ? first.path("vector").size() > 1 || (first.isArray() && first.size() > 1)
        : guess.point().isStrong()
            && (!guess.columns().isEmpty()
                || valuesOf(sample).stream().anyMatch(JsonFields::isOwnEvent));
  }

  /** Whether its points are turned into degrees only under haversine. */
  boolean isWebMercator() {
    return CoordinateSystems.isWebMercator(guess.point().srid());
  }

  /**
   * Refuses a table of more coordinates than the job takes, before each of its rows is read only to
   * be rejected.
   */
  public void requireDimension(int most) {
    if (guess.point().fields().size() > most) {
      throw UnreadableInput.about(
          bytes().name(),
          "has "
              + Descriptions.count(guess.point().fields().size())
              + " coordinates in "
              + Descriptions.of(guess.point().fields())
              + "; the limit is "
              + most
              + ", which --max-dimension raises; or choose some with --point-fields");
    }
  }

  public boolean hasTimeField() {
    return !guess.fields().time().isEmpty();
  }

  public boolean hasTimes() {
    return Reading.hasTimes(guess, sample);
  }

  /** Returns the metric with a name, or else the one that suits the points. */
  public Metric<double[]> metric(@Nullable String name) {
    return choice(name).metric();
  }

  /** Returns how points are written, for the {@link #metric} of that name. */
  public PointLayout layout(@Nullable String metricName) {
    Optional<List<FieldPath>> axes = Axis.longitudeAndLatitude(guess.point().fields());
    boolean isTurned =
        axes.isEmpty()
            && requireNonNullElse(options.latitudeFirst(), guess.point().latitudeFirst());
    return new PointLayout(
        choice(metricName).point(),
        isTurned,
        isTurned
            || axes.filter(
                    named -> columns().indexOf(named.get(1)) < columns().indexOf(named.get(0)))
                .isPresent());
  }

  /** Whether the point is a geometry, whose format fixes the order of its axes. */
  boolean hasGeometry() {
    return (guess.point().evidence() == PointChoice.Evidence.GEOMETRY
            && !guess.point().choseAxisOrder())
        || guess.point().fields().contains(FieldPath.GEOMETRY);
  }

  private MetricChoice choice(@Nullable String metricName) {
    return MetricChoice.of(
        metricName,
        guess.point().fields(),
        guess.point().geographic() || options.latitudeFirst() != null);
  }

  public RowSplitter rows() {
    return new RowSplitter(
        framing, guess.columns().stream().map(Column::label).toList(), guess.point().fields());
  }

  /** Returns the columns of a table, or the values that the first records of another input have. */
  List<FieldPath> columns() {
    return guess.columns().stream().map(Column::path).toList();
  }

  /**
   * Settles the spelling of numbers and dates, and says what was chosen.
   *
   * @param autoIdPrefix put before the number of a record that has no id
   */
  public EventFile plan(Purpose purpose, String autoIdPrefix, Consumer<String> notices) {
    try (RecordReader records = framing.preview()) {
      Spelling.Habit habit =
          bytes().isSheet()
              ? Spelling.Habit.CELL_BY_CELL
              : framing.table() != null && framing.table().delimiter() == ';'
                  ? Spelling.Habit.COMMAS
                  : Spelling.Habit.POINTS;
      Reading reading =
          new Reading(bytes().name(), guess, options, purpose, records.sample(), records, habit);
      List<String> doubts = reading.review(bytes().name(), framing.format());
      reading.announce(bytes().name(), kind, notices);
      doubts.forEach(notices);
      Set<String> mentioned =
          bytes().isStream() ? reading.watches().checkSample(notices) : Set.of();
      RecordContext context = RecordContext.of(Origin.UNKNOWN, () -> "", line -> {});
      FieldReader values =
          TableGuess.settle(
              reading.values,
              reading.metric,
              valuesOf(sample).stream()
                  .map(record -> new TableGuess.Sampled(record, context))
                  .toList(),
              false,
              options,
              notices);
      return new EventFile(
          framing,
          new EventParser(values, Receiver.with(reading.metric)),
          autoIdPrefix,
          reading.watches().checks(),
          mentioned);
    } catch (IOException e) {
      throw UnreadableInput.of(bytes().name(), e);
    }
  }
}
