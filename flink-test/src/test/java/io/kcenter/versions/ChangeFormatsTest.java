package io.kcenter.versions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kcenter.cli.embedded.EmbeddedJob;
import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.job.Pipeline;
import io.kcenter.job.RunOptions;
import io.kcenter.job.console.Commands;
import io.kcenter.job.kafka.Brokers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.table.api.TableEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The job reads the change logs that Flink's own formats write. */
@Timeout(180)
class ChangeFormatsTest {
  @Test
  void theJobEndsWithTheRowsOfAnUpdatingQuery(@TempDir Path folder) throws Exception {
    try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of());
        Brokers brokers = new Brokers(kafka.settings())) {
      TableEnvironment tables = TableEnvironment.create(Checks.loopback());
      tables.getConfig().set("parallelism.default", "1");
      for (String format : List.of("debezium", "maxwell", "canal", "ogg")) {
        brokers.createTopic(format, 1);
        tables.executeSql(
            "CREATE TABLE `%1$s` (id INT, lon DOUBLE, lat DOUBLE) WITH ('connector' = 'kafka', 'topic' = '%1$s', 'properties.bootstrap.servers' = '%2$s', 'format' = '%1$s-json')"
                .formatted(format, kafka.servers()));
        // Id 1 moves, and id 3 leaves with its third row.
        tables
            .executeSql(
                "INSERT INTO `"
                    + format
                    + "` SELECT id, MAX(x), 50e0 FROM (VALUES (1, 1e0), (2, 2e0), (3, 3e0), (1, 4e0), (3, 5e0), (3, 6e0)) AS v(id, x) GROUP BY id HAVING COUNT(*) < 3")
            .await();

        RunOptions options = new RunOptions();
        Path out = folder.resolve(format);
        Commands.of(options)
            .parseArgs(
                "--bounded",
                "--bootstrap-servers",
                kafka.servers(),
                "--topic",
                format,
                "--every",
                "365000d",
                "--output",
                out.toString());
        try (EmbeddedJob job = EmbeddedJob.start(options)) {
          assertThat(Pipeline.conclude(job.await(new CompletableFuture<>()).orElseThrow()))
              .isZero();
        }
        assertThat(new ObjectMapper().readTree(out.toFile()).get("centers").findParents("id"))
            .as(format)
            .map(center -> center.get("id").asText() + center.get("point"))
            .containsExactlyInAnyOrder("1[4.0,50.0]", "2[2.0,50.0]");
      }
    }
  }
}
