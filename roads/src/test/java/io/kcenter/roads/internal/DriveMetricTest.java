package io.kcenter.roads.internal;

import static io.kcenter.roads.internal.Town.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.util.GHUtility;
import io.kcenter.core.Center;
import io.kcenter.core.Euclidean;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Oracle;
import io.kcenter.core.ProblemOracle;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.siting.Sites;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.Goal;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.MostDemand;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.roads.Roads;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metric on the town's graph, against its axioms and against GraphHopper's plain routing. */
class DriveMetricTest {
  @TempDir static Path folder;
  private static Metric<double[]> drive;

  @BeforeAll
  static void importTheTown() throws IOException {
    System.setProperty("kcenter.cache", folder.toString());
    drive = Roads.drive(Town.OLD.writeTo(folder.resolve("town.osm.pbf")));
  }

  /** Junctions, places beside the streets, and many on two stretches: one of them one-way. */
  private static List<double[]> places(int count, Random random) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                switch (i % 5) {
                  case 0 -> at(random.nextInt(10), random.nextInt(10));
                  case 1 -> at(6 + random.nextDouble(), 2);
                  case 2 -> at(3, 3 + random.nextDouble());
                  default -> at(random.nextDouble(9), random.nextDouble(9));
                })
        .toList();
  }

  @Test
  void theAxiomsHoldToTheHalfMillisecond() {
    List<double[]> places = places(150, new Random(1));
    long[][] times =
        places.stream()
            .map(
                a ->
                    places.stream()
                        .mapToLong(b -> Math.round(2000 * drive.distance(a, b)))
                        .toArray())
            .toArray(long[][]::new);
    for (int a = 0; a < times.length; a++) {
      assertThat(times[a][a]).isZero();
      for (int b = 0; b < times.length; b++) {
        assertThat(times[a][b]).isEqualTo(times[b][a]).isBetween(0L, 2000L * 3600);
        long shortestDetour = Long.MAX_VALUE;
        for (long[] via : times) {
          shortestDetour = Math.min(shortestDetour, via[a] + via[b]);
        }
        assertThat(times[a][b]).isEqualTo(shortestDetour);
      }
    }
  }

  @Test
  void theTimesAreTheRoutersOwn() {
    GraphHopper plain =
        new GraphHopper()
            .setGraphHopperLocation(folder.resolve("plain").toString())
            .setOSMFile(folder.resolve("town.osm.pbf").toString())
            .setEncodedValuesString("car_access, car_average_speed, road_access")
            .setProfiles(
                new Profile("car")
                    .setCustomModel(
                        GHUtility.loadCustomModelFromJar("car.json").setDistanceInfluence(0.0)))
            .importOrLoad();
    List<double[]> places = places(40, new Random(2));
    for (double[] a : places) {
      for (double[] b : places) {
        assertThat(drive.distance(a, b))
            .isCloseTo((routed(plain, a, b) + routed(plain, b, a)) / 2000.0, within(0.05));
      }
    }
    plain.close();
  }

  private static long routed(GraphHopper router, double[] from, double[] to) {
    return router
        .route(new GHRequest(from[1], from[0], to[1], to[0]).setProfile("car"))
        .getBest()
        .getTime();
  }

  @Test
  void neighboursOnAOneWayStreetAreHalfABlockApart() {
    double twoWay = drive.distance(at(6.4, 3), at(6.6, 3));
    assertThat(twoWay).isCloseTo(drive.distance(at(6, 3), at(7, 3)) / 5, within(0.01));
    assertThat(drive.distance(at(6.4, 2), at(6.6, 2)))
        .isCloseTo(
            drive.distance(at(6, 3), at(7, 3)) + drive.distance(at(6, 2), at(6, 3)), within(0.01));
    assertThat(drive.distance(at(-0.3, -0.3), at(-0.5, -0.1)))
        .as("both snap to the corner")
        .isZero();
  }

  @Test
  void aPointOffTheRoadsIsRefusedWithItsDistance() {
    assertThatThrownBy(() -> drive.check(at(4, -3)))
        .isInstanceOf(InvalidPointException.class)
        .hasMessageContainingAll("668 m", "outside the extract", "limit is 500 m");
    assertThatThrownBy(() -> drive.check(at(23.5, 0)))
        .as("the island")
        .hasMessageContaining("about 2.1 km");
    assertThatThrownBy(() -> drive.check(new double[] {50.01, 10.01}))
        .hasMessageContaining("swapped");
    assertThatThrownBy(() -> drive.check(new double[] {10, 50, 0}))
        .hasMessageContaining("3 coordinates");
    assertThat(Roads.drive(folder.resolve("town.osm.pbf"), 700).distance(at(4, -3), at(4, 0)))
        .isZero();
    assertThatThrownBy(() -> drive.check(at(4, -3)))
        .as("though another limit took it")
        .isInstanceOf(InvalidPointException.class);
  }

  @Test
  void everyQuestionHoldsAgainstBruteForce() {
    Random random = new Random(3);
    List<Center<double[]>> fixed = List.of(Center.at(at(0, 0)));
    for (int round = 0; round < 30; round++) {
      Oracle<double[]> points = new Oracle<>(drive);
      places(9, random).forEach(place -> points.put("p" + points.live.size(), place));
      points.remove("p3");
      Goal goal =
          List.of(new LeastRadius(2), new FewestCenters(90, 99), new MostDemand(2, 90))
              .get(round % 3);
      Problem<double[]> problem =
          new Problem<>(
              goal,
              round % 3 != 1 && round % 4 == 0
                  ? Sites.at(places(5, random).stream().map(Center::at).toList())
                  : Sites.livePoints(),
              round % 5 == 0 ? fixed : List.of(),
              round % 2 == 1 && round % 3 != 2 ? Coverage.of(0.7) : Coverage.ALL);
      Search search = Search.by(Method.REFINED, 0.1).withGap(0.02).withEffort(1);
      new ProblemOracle(points.live, drive, problem, search)
          .check(
              ((Outcome.Solved<double[]>) Solver.solve(Net.of(points.net), problem, search))
                  .clustering());
    }
    assertThatThrownBy(() -> Euclidean.solve(NavigatingNet.over(drive), 2, 0.1))
        .hasMessageContaining("metric drive");
  }

  @Test
  void copiesInOneProcessShareOneGraph() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (java.io.ObjectOutputStream out = new java.io.ObjectOutputStream(bytes)) {
      out.writeObject(drive);
    }
    try (java.io.ObjectInputStream in =
        new java.io.ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((DriveMetric) in.readObject()).network())
          .isSameAs(((DriveMetric) drive).network());
    }
    assertThat(bytes.size()).isLessThan(1000);
  }
}
