package io.kcenter.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.text.DistanceText;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Event;
import java.nio.file.Path;
import java.util.List;

/** Tells the demo's snapshots in words. */
public final class Narration {
  private static final String ROW = "%-17s %-9s %6s %5s %11s %14s%n";

  private Narration() {}

  public static void introduce(List<Event<double[]>> events) {
    System.out.printf(
        "Streaming a week of earthquakes (USGS, 2018): %s inserts, %s deletes a day later, and two queries.%n"
            + "Where do 8 hubs go, so that every quake of the last 24 hours is near one?%n%n",
        Notices.count(events.stream().filter(Event.Insert.class::isInstance).count()),
        Notices.count(events.stream().filter(Event.Delete.class::isInstance).count()));
    System.out.printf(ROW, "time (UTC)", "trigger", "quakes", "hubs", "radius", "lower bound");
  }

  public static void tell(JsonNode snapshot) {
    String trigger = snapshot.path("trigger").asText();
    System.out.printf(
        ROW,
        snapshot.path("time").asText().substring(0, 16).replace('T', ' '),
        trigger,
        snapshot.path("points"),
        snapshot.path("centers").size(),
        kilometres(snapshot.path("radius")),
        kilometres(snapshot.path("lowerBound")));
    if (!trigger.equals("interval")) {
      for (JsonNode center : snapshot.path("centers")) {
        System.out.printf(
            "    hub %s: %3s quakes around %s%n",
            center.path("cluster"), center.path("size"), center.path("id").asText());
      }
    }
    if (snapshot.has("siteBound")) {

      System.out.printf(
          "    refined, and proven %s that %s hubs among the quakes can do%n",
          DistanceText.closeness(
              snapshot.path("radius").asDouble(), snapshot.path("siteBound").asDouble()),
          snapshot.path("k"));
    }
  }

  public static void conclude(Path picture) {
    System.out.printf(
        "%nEvery quake lies within the radius of a hub, and no choice of hubs can beat the lower bound.%nThe picture: %s%n",
        picture);
  }

  private static String kilometres(JsonNode metres) {
    return Notices.count(Math.round(metres.asDouble() / 1000)) + " km";
  }
}
