package io.kcenter.roads.internal;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.CHProfile;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.RoadEnvironment;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.PointList;
import com.graphhopper.util.shapes.BBox;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** GraphHopper, set up so that its car profile gives a metric. */
final class CarRouter extends GraphHopper {
  static final String PROFILE = "car";

  private static final double MARGIN_DEGREES = 0.001;

  private final Consumer<String> progress;
  private boolean crossesTheAntimeridian;

  CarRouter(Path folder, Consumer<String> progress) {
    this.progress = progress;
    setGraphHopperLocation(folder.toString());
    setEncodedValuesString("car_access, car_average_speed, road_access");
    // A cost for distance, or for turns, would break the triangle inequality of the times.
    setProfiles(
        new Profile(PROFILE)
            .setCustomModel(
                GHUtility.loadCustomModelFromJar("car.json").setDistanceInfluence(0.0)));
    getCHPreparationHandler().setCHProfiles(new CHProfile(PROFILE));
    // Only the largest part in which every place reaches every other is left for snapping.
    setMinNetworkSize(Integer.MAX_VALUE / 4);
  }

  /** Accepts the edges of that part, but for ferries, which nobody boards in mid-water. */
  EdgeFilter usableEdges() {
    EdgeFilter isConnected =
        new DefaultSnapFilter(
            hierarchy().getWeighting(),
            getEncodingManager().getBooleanEncodedValue(Subnetwork.key(PROFILE)));
    EnumEncodedValue<RoadEnvironment> kind =
        getEncodingManager().getEnumEncodedValue(RoadEnvironment.KEY, RoadEnvironment.class);
    return edge -> edge.get(kind) != RoadEnvironment.FERRY && isConnected.accept(edge);
  }

  boolean crossesTheAntimeridian() {
    return crossesTheAntimeridian;
  }

  /** The index finds nothing outside the graph's bounds, which know only of junctions. */
  private void widenBoundsToAllBends() {
    BBox bounds = getBaseGraph().getBounds();
    for (AllEdgesIterator edge = getBaseGraph().getAllEdges(); edge.next(); ) {
      PointList line = edge.fetchWayGeometry(FetchMode.ALL);
      for (int i = 0; i < line.size(); i++) {
        bounds.update(line.getLat(i) - MARGIN_DEGREES, line.getLon(i) - MARGIN_DEGREES);
        bounds.update(line.getLat(i) + MARGIN_DEGREES, line.getLon(i) + MARGIN_DEGREES);
        crossesTheAntimeridian |= i > 0 && Math.abs(line.getLon(i) - line.getLon(i - 1)) > 180;
      }
    }
  }

  RoutingCHGraph hierarchy() {
    return requireNonNull(getCHGraphs().get(PROFILE));
  }

  @Override
  protected void importOSM() {
    progress.accept("step 1 of 3: reading the roads");
    super.importOSM();
  }

  @Override
  protected void cleanUp() {
    progress.accept(
        String.format(
            Locale.ROOT, "step 2 of 3: connecting %,d junctions", getBaseGraph().getNodes()));
    super.cleanUp();
    widenBoundsToAllBends();
  }

  @Override
  protected void loadOrPrepareCH(boolean closeEarly) {
    progress.accept("step 3 of 3: preparing fast routes");
    super.loadOrPrepareCH(closeEarly);
  }

  @Override
  protected WeightingFactory createWeightingFactory() {
    WeightingFactory exact = super.createWeightingFactory();
    return (profile, hints, withoutTurns) ->
        new WholeMillis(exact.createWeighting(profile, hints, withoutTurns));
  }

  /**
   * Shortcuts are stored in whole milliseconds. If edges are too, every sum is exact, and rounding
   * cannot break a proof.
   */
  private record WholeMillis(Weighting exact) implements Weighting {
    @Override
    public double calcEdgeWeight(EdgeIteratorState edge, boolean reverse) {
      return Math.max(1, Math.rint(1000 * exact.calcEdgeWeight(edge, reverse))) / 1000;
    }

    @Override
    public double calcMinWeightPerDistance() {
      return exact.calcMinWeightPerDistance();
    }

    @Override
    public long calcEdgeMillis(EdgeIteratorState edge, boolean reverse) {
      return exact.calcEdgeMillis(edge, reverse);
    }

    @Override
    public double calcTurnWeight(int in, int via, int out) {
      return 0;
    }

    @Override
    public long calcTurnMillis(int in, int via, int out) {
      return 0;
    }

    @Override
    public boolean hasTurnCosts() {
      return false;
    }

    @Override
    public String getName() {
      return exact.getName();
    }
  }
}
