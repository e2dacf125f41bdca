package io.kcenter.cli.view;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.text.DemandText;
import io.kcenter.cli.text.DistanceText;
import io.kcenter.job.console.Notices;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The line that says what a snapshot answers, and what is proven about it. */
final class Headline {
  private final JsonNode snapshot;
  private final DistanceText units;
  private final List<String> parts = new ArrayList<>();

  private Headline(JsonNode snapshot) {
    this.snapshot = snapshot;
    units = new DistanceText(snapshot.path("metric").asText());
  }

  /**
   * The snapshot may be of any release, or written by hand.
   *
   * @throws NumberFormatException if one of its figures is not finite
   */
  static String of(JsonNode snapshot) {
    Headline line = new Headline(snapshot);
    line.addOrigin();
    line.parts.add(line.count("points") + " points");
    line.addAnswer();
    line.parts.removeIf(String::isEmpty);
    return String.join(" · ", line.parts);
  }

  private double number(String field) {
    return snapshot.path(field).asDouble();
  }

  private @Nullable Double given(String field) {
    return snapshot.has(field) ? number(field) : null;
  }

  private String count(String field) {
    return Notices.count(snapshot.path(field).asLong());
  }

  private void addOrigin() {
    parts.add(snapshot.path("time").asText());
    String trigger = snapshot.path("trigger").asText();
    long sequence = snapshot.path("sequence").asLong();
    boolean isTheOnlyOne = trigger.equals("end") && sequence == 1;
    if (!isTheOnlyOne) {
      String query = snapshot.has("queryId") ? " \"" + snapshot.get("queryId").asText() + '"' : "";
      parts.add((trigger + query + (sequence > 0 ? " #" + sequence : "")).strip());
    }
  }

  private void addAnswer() {
    JsonNode furthest = snapshot.path("furthest");
    if (furthest.isObject()) {
      parts.add(
          "furthest: %s, %s away"
              .formatted(
                  furthest.path("id").asText(),
                  units.atLeast(furthest.path("distance").asDouble())));
      return;
    }
    long fixed =
        snapshot.get("centers").findValues("fixed").stream().filter(JsonNode::asBoolean).count();
    parts.add(
        snapshot.path("algorithm").asText()
            + ", k = "
            + count("k")
            + (fixed > 0 ? " new and " + Notices.count(fixed) + " fixed" : ""));
    parts.add(
        "radius "
            + units.radius(number("radius"), given(snapshot.has("reach") ? "reach" : "within")));
    if (snapshot.has("covered") && !snapshot.has("outliers")) {
      parts.add(
          "covers "
              + DemandText.atLeast(number("covered"), number("demand"))
              + " of a demand of "
              + DemandText.amount(number("demand")));
    }
    addProof();
  }

  private void addProof() {
    double radius = number("radius");
    boolean proven = snapshot.path("proven").asBoolean();
    if (snapshot.has("mostCovered")) {
      String most = DemandText.atMost(number("mostCovered"), number("demand"));
      parts.add(number("k") > 0 ? "no " + count("k") + " sites cover more than " + most : "");
    } else if (snapshot.has("within")) {
      parts.add("asked for a radius within " + units.exactly(number("within")));
      parts.add(
          number("k") <= number("leastCenters")
              ? "proven the fewest centers"
              : "no fewer than " + count("leastCenters") + " can do it");
    } else if (snapshot.has("siteBound") && (radius == 0 || number("siteBound") > 0)) {
      double bound = Math.max(number("siteBound"), number("lowerBound"));
      parts.add("proven " + DistanceText.closeness(radius, bound) + " for the allowed sites");
      if (snapshot.has("gap") && !proven) {
        parts.add("the " + DemandText.exactly(number("gap")) + " asked for was not reached");
      }
    } else {
      double bound = number("lowerBound");
      parts.add("lower bound " + units.atLeast(bound));
      parts.add(bound > 0 ? DistanceText.closeness(radius, bound) : "");
      parts.add(proven ? "" : "promise not proven");
    }
  }
}
