package io.kcenter.debezium;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.format.Json;
import io.kcenter.cli.Main;
import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.job.kafka.Brokers;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables change at random in PostgreSQL, Debezium writes their changes to Kafka, and the job must
 * end with what SELECT returns.
 */
@Timeout(300)
class PostgresTest {
  private static final List<String> VANS = List.of("plain", "whole", "flat");
  private static final List<String> TABLES =
      List.of("plain", "whole", "flat", "stock", "vectors", "whole_vectors", "vans", "done");

  private static final Path GUIDE = Path.of("../docs/guide.md");

  private static EmbeddedPostgres postgres;
  private static EmbeddedKafka kafka;

  @TempDir Path folder;

  @BeforeAll
  @Timeout(300)
  static void captureChanges() throws Exception {
    postgres =
        EmbeddedPostgres.builder()
            .setServerConfig("wal_level", "logical")
            .setServerConfig("listen_addresses", "127.0.0.1")
            .start();
    kafka = EmbeddedKafka.start(Map.of());
    try (Brokers brokers = new Brokers(kafka.settings())) {
      TABLES.forEach(table -> brokers.createTopic("pg.public." + table, 2));
    }
    createTables();
    Set<String> seen = ConcurrentHashMap.newKeySet();
    try (Producer<String, String> producer =
            new KafkaProducer<>(
                kafka.settings().over(Map.of()), new StringSerializer(), new StringSerializer());
        DebeziumEngine<ChangeEvent<String, String>> engine =
            DebeziumEngine.create(Json.class)
                .using(connector())
                .notifying(
                    change -> {
                      var unused =
                          producer.send(
                              new ProducerRecord<>(
                                  change.destination(), change.key(), change.value()));
                      seen.add(change.destination());
                    })
                .build()) {
      CompletableFuture<Void> running =
          CompletableFuture.runAsync(engine, task -> new Thread(task).start());
      while (seen.size() < TABLES.size() - 1 && !running.isDone()) {
        Thread.sleep(100);
      }
      changeTables();
      while (!seen.contains("pg.public.done") && !running.isDone()) {
        Thread.sleep(100);
      }
      assertThat(running).isNotDone();
    }
  }

  @AfterAll
  static void stop() throws Exception {
    kafka.close();
    postgres.close();
  }

  private static Properties connector() {
    Properties properties = new Properties();
    properties.setProperty("bootstrap.servers", kafka.servers());
    properties.putAll(
        Map.of(
            "name",
            "test",
            "connector.class",
            "io.debezium.connector.postgresql.PostgresConnector",
            "plugin.name",
            "pgoutput",
            "topic.prefix",
            "pg",
            "database.hostname",
            "127.0.0.1",
            "database.port",
            "" + postgres.getPort(),
            "database.user",
            "postgres",
            "database.password",
            "postgres",
            "database.dbname",
            "postgres",
            "offset.storage",
            "org.apache.kafka.connect.storage.MemoryOffsetBackingStore"));
    properties.putAll(
        Map.of(
            "transforms",
            "flatten",
            "transforms.flatten.type",
            "io.debezium.transforms.ExtractNewRecordState",
            "transforms.flatten.delete.tombstone.handling.mode",
            "rewrite",
            "transforms.flatten.predicate",
            "flat",
            "predicates",
            "flat",
            "predicates.flat.type",
            "org.apache.kafka.connect.transforms.predicates.TopicNameMatches",
            "predicates.flat.pattern",
            ".*flat",
            "record.processing.threads",
            "1"));
    return properties;
  }

  private static void sql(List<String> statements) throws Exception {
    try (Connection connection = postgres.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  private static void createTables() throws Exception {
    List<String> statements =
        new ArrayList<>(List.of("SELECT setseed(0.5)", inGuide("sql").get(0)));
    for (String table : VANS) {
      statements.add(
          "CREATE TABLE "
              + table
              + " (id int PRIMARY KEY, fleet text NOT NULL DEFAULT 'f0', lon float8, lat float8, time timestamp NOT NULL DEFAULT now())");
      // The initial snapshot's times are a month's, in no order.
      statements.add(
          "INSERT INTO "
              + table
              + " SELECT n, 'f' || n % 3, 1 + random(), 1 + random(), now() - random() * interval '30 days' FROM generate_series(0, 299) n");
    }
    statements.addAll(
        List.of(
            "ALTER TABLE whole REPLICA IDENTITY FULL",
            "CREATE TABLE stock (shop text, id int, lon float8 NOT NULL, lat float8 NOT NULL, PRIMARY KEY (shop, id))",
            "INSERT INTO stock SELECT 's' || n % 3, n / 3, random(), random() FROM generate_series(0, 29) n",
            "CREATE TABLE vectors (id int PRIMARY KEY, note text, v float8[])",
            "INSERT INTO vectors SELECT n, '', ARRAY(SELECT random() + 0 * n FROM generate_series(1, 768)) FROM generate_series(1, 3) n",
            "CREATE TABLE whole_vectors (LIKE vectors INCLUDING ALL)",
            "ALTER TABLE whole_vectors REPLICA IDENTITY FULL",
            "INSERT INTO whole_vectors SELECT * FROM vectors",
            "CREATE TABLE done (id int PRIMARY KEY)"));
    sql(statements);
  }

  private static void changeTables() throws Exception {
    List<String> statements =
        new ArrayList<>(List.of("SELECT setseed(0.25)", inGuide("sql").get(1)));
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      int id = random.nextInt(320);
      String fleet = "'f" + random.nextInt(3) + "'";
      String change =
          switch (random.nextInt(6)) {
            case 0 -> "DELETE FROM %1$s WHERE id = " + id + " AND lon IS NOT NULL";
            case 1 -> "UPDATE %1$s SET fleet = " + fleet + " WHERE id = " + id;
            case 2 -> "UPDATE %1$s SET lon = NULL, lat = NULL WHERE id = " + id;
            case 3 ->
                "UPDATE %1$s SET id = " + (1000 + i) + " WHERE id = " + id + " AND lon IS NOT NULL";
            // One transaction, so the new row's time is before the commit of the delete.
            case 4 ->
                "DELETE FROM %1$s WHERE id = "
                    + id
                    + " AND lon IS NOT NULL; INSERT INTO %1$s VALUES ("
                    + id
                    + ", "
                    + fleet
                    + ", 3 + random(), 3 + random()) ON CONFLICT DO NOTHING";
            default ->
                "UPDATE %1$s SET lon = 2 + random(), lat = 2 + random(), time = now() WHERE id = "
                    + id;
          };
      VANS.forEach(table -> statements.add(change.formatted(table)));
    }
    statements.addAll(
        List.of(
            "DELETE FROM stock WHERE shop = 's1' AND id < 5",
            "UPDATE vectors SET note = 'untouched array' WHERE id = 1",
            "UPDATE whole_vectors SET note = 'untouched array' WHERE id = 1",
            "UPDATE whole_vectors SET v = NULL WHERE id = 2",
            "INSERT INTO done VALUES (1)"));
    sql(statements);
  }

  /** Returns each row of a query for a key and a coordinate. */
  private static List<String> select(String query) throws Exception {
    List<String> rows = new ArrayList<>();
    try (Connection connection = postgres.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        rows.add(result.getString(1) + " " + result.getDouble(2));
      }
    }
    assertThat(rows).isNotEmpty();
    return rows;
  }

  /**
   * Runs the job over a table's topic, and returns each live point as its key and first coordinate.
   */
  private List<String> live(String table, String options) throws Exception {
    Main.execute(
        ("run --bounded --every 10000d --k 1000 --parallelism 2 --bootstrap-servers "
                + kafka.servers()
                + " --topic pg.public."
                + table
                + " --output "
                + folder.resolve("out")
                + " --rejects "
                + folder.resolve("rejects")
                + " "
                + options)
            .split(" ", 0));
    List<String> points = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("out"))) {
      JsonNode snapshot = new ObjectMapper().readTree(line);
      snapshot
          .get("centers")
          .forEach(
              center ->
                  points.add(
                      snapshot.get("key").asText() + " " + center.at("/point/0").asDouble()));
    }
    return points;
  }

  private String rejects() throws Exception {
    return Files.readString(folder.resolve("rejects"), UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "plain,--unique-ids --time arrival",
    "plain,--unique-ids --time event",
    "flat,--unique-ids --time event",
    "whole,--time arrival",
    "whole,--time event --max-out-of-order 0"
  })
  void fleetsEndAsTheTableDoes(String table, String options) throws Exception {
    assertThat(live(table, "--key-field fleet --point-fields lon,lat " + options))
        .containsExactlyInAnyOrderElementsOf(
            select("SELECT fleet, lon FROM " + table + " WHERE lon IS NOT NULL"));
    assertThat(rejects()).isEmpty();
  }

  @Test
  void withoutEitherCureDeletesAreRejected() throws Exception {
    live("plain", "--key-field fleet --point-fields lon,lat");
    assertThat(rejects().lines())
        .isNotEmpty()
        .allMatch(line -> line.contains("--unique-ids") && line.contains("REPLICA IDENTITY"));
  }

  @Test
  void rowsOfACompositeKeyStayApart() throws Exception {
    assertThat(live("stock", "--point-fields lon,lat"))
        .containsExactlyInAnyOrderElementsOf(select("SELECT 'default', lon FROM stock"));
  }

  @ParameterizedTest
  @CsvSource({"vectors,1", "whole_vectors,0"})
  void anUnchangedLargeArrayKeepsItsPoint(String table, int doubtful) throws Exception {
    assertThat(live(table, "--point-fields v"))
        .containsExactlyInAnyOrderElementsOf(
            select("SELECT 'default', v[1] FROM " + table + " WHERE v IS NOT NULL"));
    assertThat(rejects()).hasLineCount(doubtful);
  }

  /** Returns the guide's blocks of code in a language. */
  private static List<String> inGuide(String language) throws Exception {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(GUIDE))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void theGuidesTableEndsAsTheGuideShows() throws Exception {
    List<String> example =
        inGuide("console").stream()
            .filter(block -> block.contains("pg.public"))
            .findFirst()
            .orElseThrow()
            .lines()
            .toList();
    Path out = folder.resolve("out");

    Main.execute(
        (example.get(0).replace("$ bin/kcenter ", "").replace("localhost:9092", kafka.servers())
                + " --output "
                + out)
            .split(" ", 0));

    List<String> ends =
        Files.readAllLines(out).stream()
            .filter(line -> line.contains("\"trigger\":\"end\""))
            .toList();
    assertThat(ends).hasSize(1);
    // The others depend on the clock, or on the order of the partitions.
    for (String field : List.of("key", "points", "metric", "radius", "centers")) {
      assertThat(new ObjectMapper().readTree(ends.get(0)).get(field))
          .isEqualTo(new ObjectMapper().readTree(example.get(1)).get(field));
    }
    assertThat(inGuide("properties").get(0).lines())
        .isSubsetOf(connector().entrySet().stream().map(Object::toString).toList());
  }
}
