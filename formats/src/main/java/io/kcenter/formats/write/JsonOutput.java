package io.kcenter.formats.write;

import static io.kcenter.model.Event.NO_TIME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.kcenter.core.Center;
import io.kcenter.core.Furthest;
import io.kcenter.core.PartialCover;
import io.kcenter.core.SiteProof;
import io.kcenter.core.internal.net.Demands;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.model.Assignment;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.model.internal.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes snapshots, rejects, assignments and events as single lines of JSON. */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private interface Body {
    void write(JsonGenerator json) throws IOException;
  }

  private JsonOutput() {}

  private static byte[] object(Body body) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      body.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static byte[] snapshot(Snapshot<double[]> snapshot) {
    return object(
        json -> {
          json.writeStringField("key", snapshot.key());
          json.writeNumberField("sequence", snapshot.sequence());
          json.writeStringField("trigger", snapshot.trigger().toString());
          optional(json, "queryId", snapshot.queryId());
          time(json, snapshot.time());
          json.writeNumberField("points", snapshot.points());
          json.writeStringField("algorithm", snapshot.algorithm().toString());
          json.writeStringField("metric", snapshot.metric());
          json.writeNumberField("k", snapshot.k());
          json.writeNumberField("epsilon", snapshot.epsilon());
          optional(json, "within", snapshot.within());
          optional(json, "cover", snapshot.cover());
          optional(json, "reach", snapshot.reach());
          optional(json, "gap", snapshot.gap());
          json.writeNumberField("radius", snapshot.radius());
          json.writeNumberField("lowerBound", snapshot.lowerBound());
          SiteProof proof = snapshot.siteProof();
          PartialCover partial = snapshot.partialCover();
          if (proof != null) {
            bound(json, snapshot, proof.siteBound(), proof.leastCenters());
          }
          if (partial != null) {
            json.writeNumberField("demand", partial.demand());
            json.writeNumberField("covered", partial.covered());
            if (snapshot.reach() != null) {
              json.writeNumberField("mostCovered", partial.mostCovered());
            } else {
              bound(json, snapshot, partial.siteBound(), partial.leastCenters());
            }
          }
          json.writeBooleanField("proven", snapshot.proven());
          clusters(json, snapshot.clusters());
          ids(json, "witnesses", snapshot.witnesses());
          if (proof != null) {
            weights(json, proof.weights());
          }
          if (partial != null && partial.weights() != null) {
            weights(json, partial.weights());
            json.writeNumberField("weightUnit", partial.weightUnit());
          }
          if (snapshot.outliers() != null) {
            ids(json, "outliers", snapshot.outliers());
          }
          if (snapshot.furthest() != null) {
            furthest(json, snapshot.furthest());
          }
          sample(json, snapshot);
        });
  }

  private static void bound(
      JsonGenerator json, Snapshot<double[]> snapshot, double siteBound, int leastCenters)
      throws IOException {
    if (snapshot.within() == null) {
      json.writeNumberField("siteBound", siteBound);
    } else {
      json.writeNumberField("leastCenters", leastCenters);
    }
  }

  private static void weights(JsonGenerator json, Map<String, Integer> weights) throws IOException {
    json.writeObjectFieldStart("weights");
    for (Map.Entry<String, Integer> weight : weights.entrySet()) {
      json.writeNumberField(weight.getKey(), weight.getValue());
    }
    json.writeEndObject();
  }

  private static void sample(JsonGenerator json, Snapshot<double[]> snapshot) throws IOException {
    if (!snapshot.sample().isEmpty()) {
      points(json, "sample", snapshot.sample().stream().map(Center::point).toList());
      ids(
          json,
          "sampleIds",
          snapshot.sample().stream().map(point -> requireNonNullElse(point.id(), "")).toList());
    }
    if (!snapshot.sampleDemands().isEmpty()) {
      json.writeFieldName("sampleDemands");
      json.writeArray(
          snapshot.sampleDemands().stream().mapToDouble(Double::doubleValue).toArray(),
          0,
          snapshot.sampleDemands().size());
    }
    places(json, "candidates", snapshot.candidates().isEmpty() ? null : snapshot.candidates());
  }

  private static void places(
      JsonGenerator json, String name, @Nullable List<Center<double[]>> places) throws IOException {
    if (places != null) {
      json.writeArrayFieldStart(name);
      for (Center<double[]> place : places) {
        json.writeStartObject();
        optional(json, "id", place.id());
        point(json, place.point());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private static void clusters(JsonGenerator json, List<Cluster<double[]>> clusters)
      throws IOException {
    json.writeArrayFieldStart("centers");
    for (Cluster<double[]> cluster : clusters) {
      json.writeStartObject();
      json.writeNumberField("cluster", cluster.number());
      optional(json, "id", cluster.center().id());
      point(json, cluster.center().point());
      optional(json, "fixed", cluster.center().fixed() ? true : null);
      optional(json, "size", cluster.size());
      optional(json, "demand", cluster.demand());
      optional(json, "covered", cluster.covered());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void furthest(JsonGenerator json, Furthest<double[]> furthest) throws IOException {
    json.writeObjectFieldStart("furthest");
    json.writeStringField("id", furthest.id());
    point(json, furthest.point());
    json.writeNumberField("distance", furthest.distance());
    json.writeEndObject();
  }

  public static byte[] reject(Reject reject) {
    return object(
        json -> {
          json.writeStringField("reason", reject.reason());
          json.writeStringField("message", reject.message());
          json.writeStringField("source", reject.source());
          json.writeStringField("record", reject.record());
          optional(json, "key", reject.key());
          optional(json, "queryId", reject.queryId());
        });
  }

  /** Returns a reject's JSON, with whatever could steer a terminal escaped. */
  public static String rejectText(Reject reject) {
    return Texts.printable(new String(reject(reject), UTF_8));
  }

  public static byte[] assignment(Assignment assignment) {
    return object(
        json -> {
          json.writeStringField("key", assignment.key());
          json.writeStringField("id", assignment.id());
          time(json, assignment.time());
          json.writeObjectField("cluster", assignment.cluster());
          json.writeObjectField("distance", assignment.distance());
          json.writeBooleanField("outside", assignment.outside());
        });
  }

  public static byte[] event(Event<double[]> event) {
    return event(event, false);
  }

  /**
   * A query without a time is written to be answered at once.
   *
   * @param withEveryDemand whether even a demand of 1 is written, for a reader that wants one in
   *     each insert
   */
  public static byte[] event(Event<double[]> event, boolean withEveryDemand) {
    return object(
        json -> {
          json.writeStringField("op", event.getClass().getSimpleName().toLowerCase(Locale.ROOT));
          json.writeStringField("key", event.key());
          if (event instanceof Event.Insert<double[]> insert) {
            json.writeStringField("id", insert.id());
            point(json, insert.point());
            optional(
                json,
                "demand",
                withEveryDemand || insert.demand() != Demands.ONE ? insert.demand() : null);
          } else if (event instanceof Event.Delete<double[]> delete) {
            json.writeStringField("id", delete.id());
          } else if (event instanceof Event.Query<double[]> query) {
            optional(json, "queryId", query.queryId());
            question(json, query.question());
            optional(json, "time", query.time() == NO_TIME ? FieldReader.LATEST : null);
          }
          time(json, event.time());
        });
  }

  public static String eventText(Event<double[]> event) {
    return new String(event(event), UTF_8);
  }

  private static void question(JsonGenerator json, Question<double[]> question) throws IOException {
    optional(json, "k", question.k());
    optional(json, "epsilon", question.epsilon());
    optional(
        json, "algorithm", question.algorithm() == null ? null : question.algorithm().toString());
    optional(json, "outliers", question.outliers());
    optional(json, "effort", question.effort());
    optional(json, "budget", question.budget());
    points(json, "from", question.from());
    places(json, "fixed", question.fixed());
    places(json, "candidates", question.candidates());
    optional(json, "within", question.within());
    optional(json, "cover", question.cover());
    optional(json, "reach", question.reach());
    optional(json, "gap", question.gap());
  }

  private static void optional(JsonGenerator json, String name, @Nullable Object value)
      throws IOException {
    if (value != null) {
      json.writeObjectField(name, value);
    }
  }

  private static void time(JsonGenerator json, long time) throws IOException {
    optional(json, "time", time == NO_TIME ? null : Instant.ofEpochMilli(time).toString());
  }

  private static void point(JsonGenerator json, double[] point) throws IOException {
    json.writeFieldName("point");
    json.writeArray(point, 0, point.length);
  }

  private static void points(JsonGenerator json, String name, List<double[]> points)
      throws IOException {
    if (!points.isEmpty()) {
      json.writeArrayFieldStart(name);
      for (double[] point : points) {
        json.writeArray(point, 0, point.length);
      }
      json.writeEndArray();
    }
  }

  private static void ids(JsonGenerator json, String name, List<String> ids) throws IOException {
    json.writeFieldName(name);
    json.writeArray(ids.toArray(String[]::new), 0, ids.size());
  }
}
