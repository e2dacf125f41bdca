package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.Metric;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.PointRules;
import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.parse.RowNames;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.EpochUnit;
import io.kcenter.formats.scalar.Times;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * How a job reads its topics. Checkpoints hold it as JSON, so that a restored job goes on reading
 * the same fields, whatever the topics would show by then.
 *
 * @param records where each message keeps its records
 * @param values where and how those keep an event's parts
 * @param metric the metric's name
 */
public record TopicReading(RecordsPath records, FieldReader values, String metric) {
  private static final int VERSION = 1;

  /**
   * Returns how a job read whose checkpoint holds no reading: the project's own field names, unless
   * options named others.
   */
  public static TopicReading beforeDetection(String metric) {
    return new TopicReading(
        RecordsPath.TOP,
        new FieldReader(
            Fields.EVENTS,
            DecimalMark.POINT,
            Times.DEFAULT,
            PointRules.PLAIN,
            new RowNames(false, false, RowNames.Prefixes.NONE, List.of(), false)),
        metric);
  }

  public Metric<double[]> namedMetric() {
    return MetricChoice.named(metric);
  }

  /**
   * Returns the JSON that checkpoints hold. The time zone and --no-position are the user's to give
   * each time.
   */
  public String toJson() {
    Fields fields = values.fields();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", VERSION)
            .put("metric", metric)
            .put("shape", records.shape().name())
            .put("idRequired", fields.idRequired())
            .put("keyRequired", fields.keyRequired())
            .put("guessed", fields.isGuessed())
            .put("decimal", values.decimal().name())
            .put("dateOrder", values.times().order().name())
            .put("epochUnit", values.times().unit().name())
            .put("clockDigits", values.times().clockDigits())
            .put("latitudeFirst", values.rules().latitudeFirst())
            .put("srid", values.rules().srid())
            .put("takesGeometry", values.rules().takesGeometry())
            .put("joinsCompositeKeys", values.rowNames().joinsCompositeKeys())
            .put("readsRowKeys", values.rowNames().readsRowKeys())
            .put("prefixes", values.rowNames().prefixes().name())
            .put("topicsAreTables", values.rowNames().topicsAreTables());
    values.rowNames().plainTables().forEach(json.putArray("plainTables")::add);
    records.steps().forEach(json.putArray("records")::add);
    write(json.putArray("op"), Stream.ofNullable(fields.op()).toList());
    write(json.putArray("id"), Stream.ofNullable(fields.id()).toList());
    write(json.putArray("key"), Stream.ofNullable(fields.key()).toList());
    write(json.putArray("time"), fields.time());
    write(json.putArray("point"), fields.point());
    write(json.putArray("demand"), Stream.ofNullable(fields.demand()).toList());
    return json.toString();
  }

  private static void write(ArrayNode into, List<FieldPath> paths) {
    for (FieldPath path : paths) {
      path.steps()
          .forEach(
              into.addObject()
                      .put("name", path.name())
                      .put("inRecordKey", path.inRecordKey())
                      .putArray("steps")
                  ::add);
    }
  }

  public static TopicReading fromJson(String text) {
    JsonNode json;
    try {
      json = new JsonInput(64 << 20, 8).parse(text);
    } catch (BadRecord e) {
      json = MissingNode.getInstance();
    }
    if (json.path("version").asInt() != VERSION) {
      throw new UnreadableInput(
          "the checkpoint's record of how to read the topics is corrupt, or was written by a newer release");
    }
    Fields fields =
        new Fields(
            one(json.path("op")),
            one(json.path("id")),
            one(json.path("key")),
            paths(json.path("time")),
            paths(json.path("point")),
            one(json.path("demand")),
            json.path("idRequired").asBoolean(),
            json.path("keyRequired").asBoolean(),
            json.path("guessed").asBoolean());
    Times times =
        new Times(
            DateOrder.valueOf(json.path("dateOrder").asText()),
            EpochUnit.valueOf(json.path("epochUnit").asText()),
            ZoneOffset.UTC,
            json.path("clockDigits").asInt());
    PointRules rules =
        new PointRules(
            json.path("latitudeFirst").asBoolean(),
            json.path("srid").asInt(),
            json.path("takesGeometry").asBoolean(),
            List.of(),
            json.path("metric").asText());
    return new TopicReading(
        new RecordsPath(
            texts(json.path("records")), RecordsPath.Shape.valueOf(json.path("shape").asText())),
        new FieldReader(
            fields,
            DecimalMark.valueOf(json.path("decimal").asText()),
            times,
            rules,
            new RowNames(
                json.path("joinsCompositeKeys").asBoolean(),
                json.path("readsRowKeys").asBoolean(),
                RowNames.Prefixes.valueOf(json.path("prefixes").asText("NONE")),
                texts(json.path("plainTables")),
                json.path("topicsAreTables").asBoolean())),
        json.path("metric").asText());
  }

  private static List<String> texts(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).map(JsonNode::asText).toList();
  }

  private static List<FieldPath> paths(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false)
        .map(
            path ->
                new FieldPath(
                    path.path("name").asText(),
                    texts(path.path("steps")),
                    path.path("inRecordKey").asBoolean()))
        .toList();
  }

  private static @Nullable FieldPath one(JsonNode array) {
    return array.isEmpty() ? null : paths(array).get(0);
  }
}
