package io.kcenter.roads.internal;

import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PointList;
import com.graphhopper.util.shapes.BBox;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.RoadMetric;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;

/**
 * One extract's graph in memory. All metrics and subtasks of a job in one process share it.
 * Thread-safe.
 */
final class RoadNetwork {
  /** A point is checked, stored and measured within a short time, so the latest places are kept. */
  private static final int RECENT_PLACES = 1 << 14;

  private static final int MOST_HOURS = Labelled.NEVER / 4 / 3_600_000;

  private static final Map<String, WeakReference<RoadNetwork>> OPEN = new HashMap<>();

  private record Recent(Labelled place, double metres) {}

  private final Snapper snapper;
  private final Labeller labeller;
  private final Weighting weighting;

  /** Any two places that are near enough to this one are less than {@link Labelled#NEVER} apart. */
  private final Labelled landmark;

  private final AtomicReferenceArray<Recent> recent = new AtomicReferenceArray<>(RECENT_PLACES);

  private RoadNetwork(CarRouter router) {
    snapper = new Snapper(router);
    labeller = new Labeller(router.hierarchy());
    weighting = router.hierarchy().getWeighting();
    landmark = labeller.place(new double[2], snapper.firstEdge(), 0);
  }

  static synchronized RoadNetwork of(Extract extract, Consumer<String> progress) {
    WeakReference<RoadNetwork> shared = OPEN.get(extract.digest());
    RoadNetwork network = shared == null ? null : shared.get();
    if (network == null) {
      network = new RoadNetwork(GraphCache.usual().open(extract, progress));
      OPEN.put(extract.digest(), new WeakReference<>(network));
    }
    return network;
  }

  Labelled place(double[] point, double mostMetres) {
    int slot = ((Arrays.hashCode(point) * 0x9E3779B9) >>> 16) % RECENT_PLACES;
    Recent known = recent.get(slot);
    if (known != null
        && point.length == 2
        && known.place().isAt(point)
        && known.metres() <= mostMetres) {
      return known.place();
    }
    if (point.length != 2) {
      throw new InvalidPointException(
          Reason.WRONG_DIMENSION.code(),
          "metric drive needs [longitude, latitude], not " + point.length + " coordinates");
    }
    Points.check(Metrics.haversine(), point);
    Snapper.Snap snap = snapper.snap(point, mostMetres);
    if (snap == null) {
      throw offRoad(point, mostMetres);
    }
    Labelled place = labeller.place(point, snapper.edge(snap.edge()), snap.along());
    if (landmark.secondsTo(place) > MOST_HOURS * 3600) {
      throw new InvalidPointException(
          Reason.OFF_ROAD.code(),
          "the point is more than "
              + MOST_HOURS
              + " hours' drive from other roads of the extract, which is too far to measure");
    }
    recent.set(slot, new Recent(place, snap.metres()));
    return place;
  }

  private InvalidPointException offRoad(double[] point, double mostMetres) {
    Snapper.Snap near = snapper.snap(point, 2 * mostMetres + 100);
    double metres = near != null ? near.metres() : snapper.roughMetresToRoad(point);
    BBox bounds = snapper.bounds();
    String where =
        bounds.contains(point[1], point[0])
            ? ""
            : ", outside the extract"
                + (bounds.contains(point[0], point[1])
                    ? " unless longitude and latitude are swapped"
                    : "");
    return new InvalidPointException(
        Reason.OFF_ROAD.code(),
        String.format(
            Locale.ROOT,
            "the point is %s from the nearest road that a car can reach and leave%s; the limit is %,.0f m",
            near != null
                ? String.format(Locale.ROOT, "%,.0f m", Math.ceil(metres))
                : String.format(Locale.ROOT, "about %,.1f km", metres / 1000),
            where,
            mostMetres));
  }

  List<RoadMetric.Road> roads(List<double[]> around, int most) {
    BBox near = BBox.createInverse(false);
    around.forEach(point -> near.update(point[1], point[0]));
    double margin = 0.01 + Math.max(near.maxLat - near.minLat, near.maxLon - near.minLon) / 4;
    BBox box =
        snapper.edgeCount() <= most || around.isEmpty()
            ? snapper.bounds()
            : new BBox(
                near.minLon - margin,
                near.maxLon + margin,
                near.minLat - margin,
                near.maxLat + margin);
    record Ranked(EdgeIteratorState edge, long speed) {}
    return Arrays.stream(snapper.edgesIn(box))
        .mapToObj(snapper::edge)
        .map(
            edge ->
                new Ranked(
                    edge,
                    Math.round(
                        edge.getDistance()
                            / Math.min(
                                weighting.calcEdgeWeight(edge, false),
                                weighting.calcEdgeWeight(edge, true)))))
        .sorted(Comparator.comparingLong(ranked -> -ranked.speed()))
        .limit(most)
        .map(ranked -> road(ranked.edge()))
        .toList();
  }

  private RoadMetric.Road road(EdgeIteratorState edge) {
    PointList points = edge.fetchWayGeometry(FetchMode.ALL);
    double[] line = new double[2 * points.size()];
    Arrays.setAll(line, i -> i % 2 == 0 ? points.getLon(i / 2) : points.getLat(i / 2));
    return new RoadMetric.Road(line, labeller.place(line, edge, 0.5));
  }
}
