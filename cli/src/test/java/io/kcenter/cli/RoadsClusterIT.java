package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.roads.Roads;
import io.kcenter.roads.internal.Town;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Drive times on separate processes, and a restore after the extract has been replaced. */
class RoadsClusterIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void aJobRunsOnRoadsAndRestoresOnNewerOnes() throws Exception {
    Path extract = Town.OLD.writeTo(folder.resolve("town.osm.pbf"));
    Path jar = Path.of("target/kcenter-job-roads.jar").toAbsolutePath();
    try (Cluster cluster = new Cluster(folder)) {
      cluster.start();
      try (Topics topics = new Topics(cluster.servers())) {
        for (String topic : List.of("events", "snapshots", "rejects")) {
          topics.create(topic, 1, Map.of());
        }
        String options =
            "--topic events --output-topic snapshots --rejects-topic rejects --k 1 --algorithm refined --every 1s --max-road-distance 100m --checkpoint-interval 700ms --roads "
                + extract
                + " --bootstrap-servers "
                + cluster.servers()
                + " --checkpoint-dir "
                + folder.resolve("checkpoints");
        for (double[] place : List.of(Town.at(4, 1), Town.at(5, 1), Town.at(4, 9))) {
          topics.send("events", null, "{'point':" + Arrays.toString(place) + "}");
        }
        String job = cluster.submit(jar, "", options);
        topics.await(
            "snapshots",
            found -> found.stream().anyMatch(snapshot -> snapshot.get("points").asInt() == 3));
        String savepoint = cluster.stop(job);

        Town.FLOODED.writeTo(extract);
        cluster.submit(jar, "-s " + savepoint, options);
        topics.await("snapshots", found -> found.get(found.size() - 1).get("points").asInt() == 2);
        topics.await("rejects", found -> !found.isEmpty());

        System.setProperty("kcenter.cache", folder.resolve("cache").toString());
        List<JsonNode> snapshots = topics.committed("snapshots");
        assertThat(snapshots.get(snapshots.size() - 1).get("radius").asDouble())
            .isEqualTo(Roads.drive(extract).distance(Town.at(4, 1), Town.at(5, 1)))
            .isGreaterThan(200);
        assertThat(topics.committed("rejects"))
            .singleElement()
            .asString()
            .contains("off-road", "restored point", "events/0:2");
      }
    }
  }
}
