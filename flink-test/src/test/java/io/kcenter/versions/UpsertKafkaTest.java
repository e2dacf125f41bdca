package io.kcenter.versions;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.job.kafka.Brokers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.CollectionUtil;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The aggregate over an upsert-kafka table on a real broker, with the SQL of the README. */
@Timeout(180)
class UpsertKafkaTest {
  private static final int FLEETS = 3;

  @SuppressWarnings("ArrayRecordComponent") // Compared only with itself.
  private record Vehicle(String fleet, double[] point) {}

  /** Sends moves, changes of fleet and tombstones, and returns what they leave. */
  private static Map<String, Vehicle> send(String servers) {
    Random random = new Random(1);
    Map<String, Vehicle> live = new HashMap<>();
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", servers), new StringSerializer(), new StringSerializer())) {
      for (int i = 0; i < 5000; i++) {
        String id = "van-" + random.nextInt(600);
        Vehicle vehicle =
            random.nextInt(5) == 0
                ? null
                : new Vehicle(
                    "f" + random.nextInt(FLEETS),
                    new double[] {random.nextDouble(170, 190), random.nextDouble(-20, 20)});
        live.compute(id, (unused, before) -> vehicle);
        String value =
            vehicle == null
                ? null
                : "{\"id\":\"%s\",\"fleet\":\"%s\",\"lon\":%s,\"lat\":%s}"
                    .formatted(id, vehicle.fleet(), vehicle.point()[0], vehicle.point()[1]);
        Future<?> unused = producer.send(new ProducerRecord<>("vehicles", id, value));
      }
    }
    return live;
  }

  private static double metres(double[] a, Double[] b) {
    double north = Math.sin(Math.toRadians(a[1] - b[1]) / 2);
    double east = Math.sin(Math.toRadians(a[0] - b[0]) / 2);
    return 2
        * 6_371_008.8
        * Math.asin(
            Math.sqrt(
                north * north
                    + Math.cos(Math.toRadians(a[1]))
                        * Math.cos(Math.toRadians(b[1]))
                        * east
                        * east));
  }

  private static String sqlOf(String page, String start) throws IOException {
    Matcher statement =
        Pattern.compile("(?ms)^" + start + ".*?(?=;)").matcher(Files.readString(Path.of(page)));
    assertThat(statement.find()).as(start).isTrue();
    return statement.group();
  }

  @Test
  void updatesAndTombstonesAreFollowedAndEachRetractionIsTheRowSentBefore() throws Exception {
    try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of());
        Brokers brokers = new Brokers(kafka.settings())) {
      brokers.createTopic("vehicles", 3);
      Map<String, Vehicle> live = send(kafka.servers());
      Configuration configuration = Checks.loopback();
      configuration.setString("state.backend.type", "rocksdb");
      TableEnvironment tables = TableEnvironment.create(configuration);
      tables.executeSql(sqlOf("../README.md", "CREATE FUNCTION"));
      tables.executeSql(
          sqlOf("../docs/sql.md", "CREATE TABLE vehicles")
              .replace(
                  "localhost:9092'", kafka.servers() + "', 'scan.bounded.mode' = 'latest-offset'"));

      Map<Object, Row> answers = new HashMap<>();
      for (Row row :
          CollectionUtil.iteratorToList(
              tables.executeSql(sqlOf("../README.md", "SELECT")).collect())) {
        if (row.getKind() == RowKind.INSERT || row.getKind() == RowKind.UPDATE_AFTER) {
          assertThat(answers.put(row.getField(0), row.getFieldAs(1))).isNull();
        } else {
          assertThat(answers.remove(row.getField(0))).isEqualTo(row.getField(1));
        }
      }

      assertThat(answers).hasSize(FLEETS);
      answers.forEach((fleet, answer) -> check(answer, fleet, live));
      tables.executeSql(sqlOf("../docs/sql.md", "CREATE FUNCTION K_CENTERS"));
      tables.executeSql(sqlOf("../docs/sql.md", "CREATE FUNCTION NEAREST_CENTER"));
      tables.executeSql(sqlOf("../docs/sql.md", "CREATE VIEW"));
      assertThat(tables.explainSql(sqlOf("../docs/sql.md", "SELECT h.fleet")))
          .contains("Correlate");
      assertThat(tables.explainSql(sqlOf("../docs/sql.md", "SELECT v.id")))
          .contains("NEAREST_CENTER");
    }
  }

  private static void check(Row answer, Object fleet, Map<String, Vehicle> live) {
    List<Vehicle> own =
        live.values().stream().filter(vehicle -> vehicle.fleet().equals(fleet)).toList();
    List<Row> centers = List.of(answer.<Row[]>getFieldAs("centers"));
    double needed =
        own.stream()
            .mapToDouble(
                vehicle ->
                    centers.stream()
                        .mapToDouble(center -> metres(vehicle.point(), center.getFieldAs("point")))
                        .min()
                        .orElseThrow())
            .max()
            .orElseThrow();
    assertThat(answer.getField("points")).isEqualTo((long) own.size());
    assertThat(centers)
        .hasSize(20)
        .allSatisfy(
            center ->
                assertThat(live.get(center.<String>getFieldAs("id")))
                    .isIn(own)
                    .matches(vehicle -> metres(vehicle.point(), center.getFieldAs("point")) == 0));
    assertThat(answer.<Double>getFieldAs("radius"))
        .isBetween(needed * (1 - 1e-9), 2.1 * answer.<Double>getFieldAs("lowerBound"));
    assertThat(answer.<Double>getFieldAs("lowerBound")).isLessThanOrEqualTo(needed);
  }
}
