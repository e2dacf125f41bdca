package io.kcenter.sql;

import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.CollectionUtil;

/** Runs SQL on Flink's MiniCluster. */
final class Sql {
  static final TypeInformation<Row> VEHICLE =
      Types.ROW_NAMED(
          new String[] {"fleet", "id", "x", "y"},
          Types.STRING,
          Types.LONG,
          Types.DOUBLE,
          Types.DOUBLE);

  final StreamExecutionEnvironment env;
  final StreamTableEnvironment tables;

  /** Takes Flink options as key=value. */
  Sql(String... options) {
    Configuration configuration =
        Configuration.fromMap(
            Map.of(
                "parallelism.default",
                "2",
                "jobmanager.bind-host",
                "127.0.0.1",
                "taskmanager.bind-host",
                "127.0.0.1",
                "rest.bind-address",
                "127.0.0.1"));
    for (String option : options) {
      configuration.setString(
          option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
    }
    env = StreamExecutionEnvironment.getExecutionEnvironment(configuration);
    tables =
        StreamTableEnvironment.create(
            env, EnvironmentSettings.newInstance().withConfiguration(configuration).build());
    tables.executeSql("CREATE FUNCTION K_CENTER AS 'io.kcenter.sql.KCenterAggregate'");
    tables.executeSql("CREATE FUNCTION K_CENTERS AS 'io.kcenter.sql.CentersAggregate'");
    tables.executeSql("CREATE FUNCTION NEAREST_CENTER AS 'io.kcenter.sql.NearestCenter'");
  }

  Sql withVehicles(List<Row> changes) {
    return withVehicles(env.fromData(changes, VEHICLE));
  }

  Sql withVehicles(DataStream<Row> changes) {
    tables.createTemporaryView("vehicles", tables.fromChangelogStream(changes));
    return this;
  }

  List<Row> run(String query) throws Exception {
    try (CloseableIterator<Row> rows = tables.executeSql(query).collect()) {
      return CollectionUtil.iteratorToList(rows);
    }
  }
}
