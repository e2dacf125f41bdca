package io.kcenter.versions;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.CollectionUtil;

/** Adds the SQL jar that its argument names, and runs both functions over a change log. */
public final class SqlCheck {
  private static final int ROWS = 3000;
  private static final int IDS = 500;

  private SqlCheck() {}

  /** Further arguments are Flink options, as key=value. */
  public static void main(String[] arguments) throws Exception {
    Configuration configuration = Checks.loopback();
    for (String option : List.of(arguments).subList(1, arguments.length)) {
      configuration.setString(
          option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
    }
    TableEnvironment tables = TableEnvironment.create(configuration);
    tables.executeSql("ADD JAR '" + arguments[0] + "'");
    tables.executeSql("CREATE FUNCTION K_CENTER AS 'io.kcenter.sql.KCenterAggregate'");
    tables.executeSql("CREATE FUNCTION NEAREST_CENTER AS 'io.kcenter.sql.NearestCenter'");
    tables.executeSql(
        "CREATE TABLE numbers (n BIGINT) WITH ('connector' = 'datagen', 'rows-per-second' = '100000', 'fields.n.kind' = 'sequence', 'fields.n.start' = '0', 'fields.n.end' = '"
            + (ROWS - 1)
            + "')");
    // The latest number of each id is a change log.
    tables.executeSql(
        "CREATE VIEW latest AS SELECT MOD(n, "
            + IDS
            + ") AS id, MAX(n) AS n FROM numbers GROUP BY MOD(n, "
            + IDS
            + ")");
    tables.executeSql(
        "CREATE VIEW hubs AS SELECT K_CENTER(id, ARRAY[MOD(n * 37, 101), MOD(n * 53, 103)], 5) AS answer FROM latest");

    List<Row> rows =
        CollectionUtil.iteratorToList(
            tables
                .executeSql(
                    "SELECT answer, NEAREST_CENTER(ARRAY[0, 0], hubs.answer.centers, 'euclidean') FROM hubs")
                .collect());

    Row last = rows.get(rows.size() - 1);
    Row answer = last.getFieldAs(0);
    List<double[]> centers =
        Stream.of(answer.<Row[]>getFieldAs("centers"))
            .map(
                center ->
                    Stream.of(center.<Double[]>getFieldAs("point"))
                        .mapToDouble(Double::doubleValue)
                        .toArray())
            .toList();
    Checks.require(answer.<Long>getFieldAs("points") == IDS, "the last answer is " + answer);
    Checks.cover(
        LongStream.range(ROWS - IDS, ROWS),
        centers,
        answer.getFieldAs("radius"),
        answer.getFieldAs("lowerBound"));
    double nearest =
        centers.stream()
            .mapToDouble(center -> Math.hypot(center[0], center[1]))
            .min()
            .orElseThrow();
    Checks.require(
        Math.abs(last.<Row>getFieldAs(1).<Double>getFieldAs("distance") - nearest) < 1e-9,
        "the nearest center is " + last.getField(1));
  }
}
