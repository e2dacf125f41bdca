package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import com.graphhopper.config.CHProfile;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.ch.CHRoutingAlgorithmFactory;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import io.kcenter.core.Clustering;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.StandingAnswer;
import io.kcenter.job.console.Failure;
import io.kcenter.roads.Roads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The metric drive in Porto Alegre: its answers, a moving fleet, and what a matrix of routes would
 * cost.
 */
final class DriveTime {
  private static final int VEHICLES = 10_000;

  private final Path extract;
  private final Metric<double[]> drive;
  private final double[][] cells;
  private final Random random = new Random(1);

  DriveTime(DataSets sets) {
    if (sets.folder().isEmpty()) {
      throw Failure.usage("no generated data stands in for roads; give --data");
    }

    extract = Path.of(sets.folder(), "roads/porto-alegre.osm.pbf");
    drive = Roads.drive(extract);
    cells = sets.columns("roads/porto-alegre.csv", Integer.MAX_VALUE, 1, 2);
  }

  void report() throws IOException {
    Path folder = Files.createTempDirectory("kcenter-matrix");
    GraphHopper router =
        new GraphHopper()
            .setGraphHopperLocation(folder.toString())
            .setOSMFile(extract.toString())
            .setEncodedValuesString("car_access, car_average_speed, road_access")
            .setProfiles(
                new Profile("car")
                    .setCustomModel(
                        GHUtility.loadCustomModelFromJar("car.json").setDistanceInfluence(0.0)));
    router.getCHPreparationHandler().setCHProfiles(new CHProfile("car"));
    quality(router.importOrLoad());
    System.out.println();
    fleet();
    System.out.println();
    againstAMatrix(router);
    router.close();
    Helper.removeDir(folder.toFile());
  }

  private void quality(GraphHopper router) {
    Net<double[]> net = DataSets.net(drive, cells);
    Measure.row("k", "radius, s", "radius / the router's", "radius / siteBound");
    for (int k : new int[] {3, 5, 10, 20}) {
      Clustering<double[]> answer = prove(net, k);
      double worst = 0;
      for (double[] cell : cells) {
        double nearest =
            answer.centers().stream()
                .mapToDouble(
                    hub -> seconds(router, cell, hub.point()) + seconds(router, hub.point(), cell))
                .min()
                .orElseThrow();
        worst = Math.max(worst, nearest / 2);
      }
      Measure.row(k, answer.radius(), answer.radius() / worst, Proofs.certified(answer));
    }
  }

  private static double seconds(GraphHopper router, double[] from, double[] to) {
    GHRequest request = new GHRequest(from[1], from[0], to[1], to[0]).setProfile("car");
    return router.route(request).getBest().getTime() / 1000.0;
  }

  private static Clustering<double[]> prove(Net<double[]> net, int k) {
    return Refined.prove(net, Siting.centers(k), 0.1, 0.02, Refined.DEFAULT_EFFORT);
  }

  private static double[] moved(double[] from, double metres, double heading) {
    return new double[] {
      from[0] + metres * Math.cos(heading) / 96_000, from[1] + metres * Math.sin(heading) / 111_000
    };
  }

  private double[] nearACell() {
    return moved(
        cells[random.nextInt(cells.length)],
        random.nextDouble(150),
        random.nextDouble(2 * Math.PI));
  }

  private void fleet() {
    double[][] places = Stream.generate(this::nearACell).limit(VEHICLES).toArray(double[][]::new);
    double[] headings = random.doubles(VEHICLES, 0, 2 * Math.PI).toArray();
    Net<double[]> net = DataSets.net(drive, places);
    StandingAnswer<double[]> standing =
        StandingAnswer.none(drive, Problem.of(new LeastRadius(20)), Search.by(Method.REFINED, 0.1));
    DoubleSummaryStatistics updating = new DoubleSummaryStatistics();
    DoubleSummaryStatistics solving = new DoubleSummaryStatistics();
    for (int snapshot = -40; snapshot < 240; snapshot++) {
      double millis =
          Measure.millis(
              () ->
                  random
                      .ints(500, 0, VEHICLES)
                      .boxed()
                      .toList()
                      .forEach(
                          vehicle -> {
                            headings[vehicle] += random.nextGaussian() / 2;
                            double[] to = moved(places[vehicle], 80, headings[vehicle]);
                            try {
                              net.put(Integer.toString(vehicle), to);
                              places[vehicle] = to;
                            } catch (InvalidPointException offRoad) {
                              headings[vehicle] += Math.PI;
                            }
                          }));
      long start = System.nanoTime();
      standing = standing.renewed(net, Previous.Since.MANY_UPDATES);
      if (snapshot >= 0) {
        solving.accept((System.nanoTime() - start) / 1e6);
        updating.accept(millis);
      }
    }
    Measure.row(
        "vehicles", "updates a second", "carried refined, mean ms", "most ms", "heap per point");
    Measure.row(
        VEHICLES,
        500_000 / updating.getAverage(),
        solving.getAverage(),
        solving.getMax(),
        heapPerPoint());
  }

  /** A hundred thousand, so that the cache of recent places hardly counts. */
  private double heapPerPoint() {
    long before = Measure.liveHeap();
    Net<double[]> net =
        DataSets.net(
            drive, Stream.generate(this::nearACell).limit(100_000).toArray(double[][]::new));
    return (Measure.liveHeap() - before) / (double) net.size();
  }

  /**
   * The routes take GraphHopper's fastest way: one snapping for all, and no instructions or
   * geometry.
   */
  private void againstAMatrix(GraphHopper router) {
    RoutingCHGraph hierarchy = requireNonNull(router.getCHGraphs().get("car"));
    EdgeFilter usable =
        new DefaultSnapFilter(
            hierarchy.getWeighting(),
            router.getEncodingManager().getBooleanEncodedValue(Subnetwork.key("car")));
    List<Snap> snaps =
        Stream.generate(this::nearACell)
            .limit(2000)
            .map(place -> router.getLocationIndex().findClosest(place[1], place[0], usable))
            .toList();
    CHRoutingAlgorithmFactory routes =
        new CHRoutingAlgorithmFactory(hierarchy, QueryGraph.create(router.getBaseGraph(), snaps));
    int sampled = 10_000;
    double matrixMillis =
        2000.0
            * 1999
            / sampled
            * Measure.medianMillis(
                6,
                () ->
                    IntStream.range(0, sampled)
                        .mapToDouble(
                            i ->
                                routes
                                    .createAlgo(new PMap())
                                    .calcPath(
                                        snaps.get(random.nextInt(2000)).getClosestNode(),
                                        snaps.get(random.nextInt(2000)).getClosestNode())
                                    .getWeight())
                        .sum());
    double ownMillis =
        Measure.medianMillis(
            6,
            () ->
                prove(
                    DataSets.net(
                        drive,
                        Stream.generate(this::nearACell).limit(2000).toArray(double[][]::new)),
                    20));
    Measure.row(
        "2,000 points",
        "snapping and a proven answer, ms",
        "the matrix, from 10,000 of its routes, ms",
        "ratio");
    Measure.row("k = 20", ownMillis, matrixMillis, matrixMillis / ownMillis);
  }
}
