package io.kcenter.formats.detect;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.Metric;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.Change;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.EventFile;
import io.kcenter.formats.read.Framing;
import io.kcenter.formats.read.InputBytes;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.formats.read.TextInput;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;

/** What an input holds, found from its first records and the user's options. */
public final class FormatDetector {
  private static final int START_CHARS = 16 * 1024;

  private final ReadOptions options;
  private final Framing framing;
  private final List<DecodedRecord> sample;
  private final Fields fields;
  private final String kind;
  private final boolean features;

  private FormatDetector(InputBytes bytes, ReadOptions options) throws IOException {
    this.options = options;
    Framing found = framing(bytes, options);
    if (found.format() == InputFormat.CSV) {
      TableDetector table = new TableDetector(layout -> found.withTable(layout).sample(), options);
      framing = found.withTable(table.layout);
      sample = framing.sample();
      fields = FieldGuess.of(table.columns, options.names(), table::resolve);
      kind = table.describe();
      features = false;
      if (fields.point().isEmpty() && !(sample.isEmpty() && table.columns.size() > 1)) {
        throw new UnreadableInput(
            bytes.name()
                + " has no column of numbers among "
                + table.columns.stream().map(Column::label).toList()
                + "; see --point-fields, --delimiter and --format");
      }
    } else {
      framing = found;
      sample = framing.sample();
      features = sample.stream().anyMatch(item -> FieldPath.isFeature(item.value()));
      fields = jsonFields();
      kind = features ? "GeoJSON" : found.format() == InputFormat.JSON ? "JSON" : "JSON Lines";
    }
  }

  public static FormatDetector of(String input, ReadOptions options) {
    try {
      return new FormatDetector(InputBytes.of(input), options);
    } catch (IOException e) {
      throw UnreadableInput.of(input, e);
    }
  }

  private static Framing framing(InputBytes bytes, ReadOptions options) throws IOException {
    String encoding;
    try (InputStream in = bytes.preview()) {
      String shown = TextInput.encodingShownBy(in.readNBytes(4));
      encoding = shown != null ? shown : options.encoding();
    }
    StringBuilder start = new StringBuilder();
    try (TextInput text = new TextInput(bytes.preview(), encoding, line -> {})) {
      for (int unit = text.read();
          unit != TextInput.END && start.length() < START_CHARS;
          unit = text.read()) {
        start.append((char) unit);
      }
    }
    InputFormat format =
        options.format() == InputFormat.AUTO
            ? FormatGuess.shownBy(bytes.name(), start.toString())
            : options.format();
    if (format == InputFormat.CSV
        && options.format() == InputFormat.AUTO
        && start.chars().filter(unit -> unit < '\t').count() > 2 + start.length() / 100) {
      throw new IOException("it is not text; save it as CSV or JSON");
    }
    return new Framing(bytes, encoding, format, null, options.json());
  }

  private Fields jsonFields() {
    List<JsonNode> records =
        sample.stream().map(item -> rowOf(item.value())).filter(JsonNode::isContainerNode).toList();
    Fields events = options.names().over(Fields.EVENTS, FieldPath::parse);
    boolean ownFormat =
        records.stream().anyMatch(record -> record.has("point") && !record.get("point").isObject());
    if (ownFormat || records.isEmpty()) {
      return events;
    }
    if (framing.format() == InputFormat.JSON && records.stream().allMatch(JsonNode::isArray)) {
      return options
          .names()
          .over(
              Fields.EVENTS.withPoint(List.of(new FieldPath("each array", List.of(), false))),
              FieldPath::parse);
    }
    if (features) {
      // The geometry is the point, whatever the properties are called.
      FieldNames names = options.names();
      Fields guessed =
          FieldGuess.of(
              Column.ofObjects(records.stream().map(FormatDetector::propertiesOf).toList()),
              new FieldNames(names.op(), names.id(), names.key(), names.time(), List.of("point")),
              FieldPath::parse);
      return guessed.withPoint(events.point());
    }
    List<JsonNode> inserts =
        records.stream()
            .filter(record -> !record.path("op").asText().matches("query|delete|clear"))
            .toList();
    Fields guessed = FieldGuess.of(Column.ofObjects(inserts), options.names(), FieldPath::parse);
    if (guessed.point().isEmpty() || inserts.isEmpty()) {
      return events;
    }
    return new Fields(
        options.names().op() == null && guessed.op() == null ? Fields.EVENTS.op() : guessed.op(),
        guessed.id(),
        guessed.key(),
        guessed.time(),
        guessed.point(),
        guessed.idRequired(),
        guessed.keyRequired());
  }

  private static JsonNode rowOf(JsonNode record) {
    Change change = Change.in(record);
    return change == null ? record : change.after();
  }

  private static boolean hasCommitTime(JsonNode record) {
    Change change = Change.in(record);
    return change != null && change.commitTime() != NO_TIME;
  }

  private static JsonNode propertiesOf(JsonNode feature) {
    ObjectNode properties =
        feature.path("properties") instanceof ObjectNode own
            ? own.deepCopy()
            : JsonNodeFactory.instance.objectNode();
    return feature.has("id") ? properties.set("id", feature.get("id")) : properties;
  }

  public InputBytes bytes() {
    return framing.bytes();
  }

  public Fields fields() {
    return fields;
  }

  /** Whether the points are GeoJSON's, and so longitude and latitude. */
  public boolean hasFeaturePoints() {
    return features && options.names().point().isEmpty();
  }

  public boolean hasTimes() {
    FieldReader values = new FieldReader(fields, options.decimal(), options.times());
    return sample.stream()
        .anyMatch(
            item -> values.timeText(rowOf(item.value())) != null || hasCommitTime(item.value()));
  }

  /**
   * Settles the spelling of numbers and dates, and says what was chosen.
   *
   * @param point the fields of the point, in the order that the metric takes
   * @param timesMatter if not, a time field that was only guessed is left unread
   * @param autoIdPrefix put before the number of a record that has no id
   * @param notices takes the line that says so
   */
  public EventFile plan(
      List<FieldPath> point,
      Metric<double[]> metric,
      boolean timesMatter,
      String autoIdPrefix,
      Consumer<String> notices) {
    boolean readsTime =
        timesMatter
            || options.names().time() != null
            || (fields.point().equals(Fields.EVENTS.point()) && !features);
    Fields chosen = fields.withPoint(point).withTime(readsTime ? fields.time() : List.of());
    try (TextInput text = framing.preview()) {
      RecordReader records = framing.records(text);
      boolean commasLikely = framing.table() != null && framing.table().delimiter() == ';';
      FieldReader values =
          new Spelling(new FieldReader(chosen, options.decimal(), options.times()))
              .settle(records.sample(), records, commasLikely, bytes().name());
      notices.accept(
          "reading " + bytes().name() + " as " + describe(values) + "; metric " + metric.name());
      return new EventFile(framing, new EventParser(values, Receiver.with(metric)), autoIdPrefix);
    } catch (IOException e) {
      throw UnreadableInput.of(bytes().name(), e);
    }
  }

  private String describe(FieldReader values) {
    Fields chosen = values.fields();
    if (chosen.equals(Fields.EVENTS) && !features) {
      return kind + " events";
    }
    return kind
        + ": point "
        + (hasFeaturePoints() ? "from the geometry" : chosen.point())
        + ", id "
        + requireNonNullElse(chosen.id(), "by row number")
        + (chosen.key() == null ? "" : ", key " + chosen.key())
        + (chosen.time().isEmpty()
            ? ""
            : ", time "
                + chosen.time()
                + " ("
                + values.times().zone().getId().replace("Z", "UTC")
                + " unless it says otherwise)")
        + (values.times().order() == DateOrder.EITHER
            ? ""
            : values.times().order() == DateOrder.DMY ? ", day first" : ", month first")
        + (values.decimal() == DecimalMark.COMMA ? ", decimal commas" : "");
  }
}
