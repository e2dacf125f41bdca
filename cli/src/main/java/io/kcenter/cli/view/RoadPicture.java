package io.kcenter.cli.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.internal.space.RoadMetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out for the page what only the router knows: the nearest center of each road and each
 * sampled point.
 */
final class RoadPicture {
  private static final int MOST_ROADS = 30_000;

  /** Hubs mostly stay from one snapshot to the next, so the times from so many of them are kept. */
  private static final int REMEMBERED_HUBS = 300;

  /** Coordinates are sent as whole steps of a degree over this, which are about a metre. */
  private static final double STEPS = 1e5;

  /** A road's owner is sent as one character, counted from this one. */
  private static final char FIRST_OWNER = '#';

  private final RoadMetric metric;
  private final Map<List<Double>, float[]> timesFromHub = new LinkedHashMap<>(16, 0.75f, true);

  /** Chosen for the first snapshot. */
  private List<RoadMetric.Road> roads = List.of();

  RoadPicture(RoadMetric metric) {
    this.metric = metric;
  }

  private static List<double[]> points(Iterable<JsonNode> arrays) {
    List<double[]> points = new ArrayList<>();
    arrays.forEach(
        point -> points.add(new double[] {point.path(0).asDouble(), point.path(1).asDouble()}));
    return points;
  }

  /** Adds the fields that the page colours by, unless the snapshot is for other roads. */
  void addTo(ObjectNode snapshot) {
    List<double[]> centers = points(snapshot.path("centers").findValues("point"));
    if (!snapshot.path("metric").asText().equals(RoadMetric.NAME)
        || centers.isEmpty()
        || centers.size() > Character.MIN_SURROGATE / 2 - FIRST_OWNER) {
      return;
    }
    List<double[]> sample = points(snapshot.path("sample"));
    try {
      List<RoadMetric.Place> hubs = centers.stream().map(metric::place).toList();
      List<RoadMetric.Place> sampled = sample.stream().map(metric::place).toList();
      if (roads.isEmpty()) {
        roads = metric.roads(Stream.concat(centers.stream(), sample.stream()).toList(), MOST_ROADS);
      }
      snapshot.put("roadOwners", owners(hubs, snapshot.path("radius").asDouble()));
      ArrayNode nearest = snapshot.putArray("sampleNearest");
      for (RoadMetric.Place place : sampled) {
        double[] times = hubs.stream().mapToDouble(place::secondsTo).toArray();
        int hub =
            IntStream.range(0, times.length)
                .reduce((a, b) -> times[b] < times[a] ? b : a)
                .orElseThrow();
        nearest.addArray().add(hub).add(times[hub]);
      }
    } catch (InvalidPointException offTheseRoads) {
      snapshot.put("offRoads", true);
    }
  }

  /**
   * Each road gets twice the index of its nearest hub, and one more if that is beyond the radius.
   */
  private String owners(List<RoadMetric.Place> hubs, double radius) {
    char[] owners = new char[roads.size()];
    float[] least = new float[owners.length];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int hub = 0; hub < hubs.size(); hub++) {
      float[] times = timesFrom(hubs.get(hub));
      for (int road = 0; road < owners.length; road++) {
        if (times[road] < least[road]) {
          least[road] = times[road];
          owners[road] = (char) (FIRST_OWNER + 2 * hub + (times[road] > radius ? 1 : 0));
        }
      }
    }
    return new String(owners);
  }

  private float[] timesFrom(RoadMetric.Place hub) {
    if (timesFromHub.size() > REMEMBERED_HUBS) {
      timesFromHub.remove(timesFromHub.keySet().iterator().next());
    }
    return timesFromHub.computeIfAbsent(
        List.of(hub.point()[0], hub.point()[1]),
        unused -> {
          float[] times = new float[roads.size()];
          for (int road = 0; road < times.length; road++) {
            times[road] = (float) hub.secondsTo(roads.get(road).middle());
          }
          return times;
        });
  }

  /** Returns the roads as JSON: for each its coordinates, as steps from the last ones. */
  String lines() {
    ArrayNode lines = JsonNodeFactory.instance.arrayNode();
    long[] last = new long[2];
    for (RoadMetric.Road road : roads) {
      ArrayNode line = lines.addArray();
      for (int i = 0; i < road.line().length; i++) {
        long steps = Math.round(road.line()[i] * STEPS);
        line.add(steps - last[i % 2]);
        last[i % 2] = steps;
      }
    }
    return lines.toString();
  }
}
