package io.kcenter.sql.internal;

import java.util.function.Function;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.types.DataType;

/** The SQL types that an id may have. Ids are kept as text. Stored by name. */
@SuppressWarnings("ImmutableEnumChecker") // Types and functions are stateless.
enum IdType {
  STRING(DataTypes.STRING(), StringData::fromString),
  BIGINT(DataTypes.BIGINT(), Long::valueOf),
  INT(DataTypes.INT(), Integer::valueOf);

  final DataType sql;

  /** From the text to Flink's internal value. */
  final Function<String, Object> parse;

  IdType(DataType sql, Function<String, Object> parse) {
    this.sql = sql;
    this.parse = parse;
  }

  /** Throws {@link IllegalArgumentException} for a type that has to be cast first. */
  static IdType of(DataType argument) {
    return switch (argument.getLogicalType().getTypeRoot()) {
      case CHAR, VARCHAR -> STRING;
      case BIGINT -> BIGINT;
      case TINYINT, SMALLINT, INTEGER -> INT;
      default ->
          throw new IllegalArgumentException(
              "the id must be a string or a whole number, not "
                  + argument
                  + "; use CAST(id AS STRING)");
    };
  }

  static IdType ofValue(Object id) {
    return id instanceof Long ? BIGINT : id instanceof Integer ? INT : STRING;
  }
}
