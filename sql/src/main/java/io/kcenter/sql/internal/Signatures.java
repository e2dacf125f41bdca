package io.kcenter.sql.internal;

import static org.apache.flink.table.api.DataTypes.FIELD;

import io.kcenter.core.internal.space.VectorMetric;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.LogicalTypeRoot;

/** The functions' SQL types, and the checks that their arguments get when a query is planned. */
public final class Signatures {
  private static final DataType POINT =
      DataTypes.ARRAY(DataTypes.DOUBLE()).bridgedTo(ArrayData.class);

  private record Constant(String name, LogicalTypeFamily family, String kind) {}

  private static final Constant METRIC =
      new Constant("metric", LogicalTypeFamily.CHARACTER_STRING, "a string");

  private static final Constant K =
      new Constant("k", LogicalTypeFamily.INTEGER_NUMERIC, "a whole number");
  private static final Constant GAP = number("gap");

  private static final List<Constant> SETTINGS =
      List.of(
          K,
          METRIC,
          number("epsilon"),
          new Constant("algorithm", LogicalTypeFamily.CHARACTER_STRING, "a string"),
          new Constant("outliers", LogicalTypeFamily.INTEGER_NUMERIC, "a whole number"),
          GAP);

  private Signatures() {}

  private static Constant number(String name) {
    return new Constant(name, LogicalTypeFamily.NUMERIC, "a number");
  }

  private static List<Constant> constants(Result result) {
    return result.weighsDemand()
        ? List.of(K, number(result == Result.COVER ? "cover" : "reach"), METRIC, GAP)
        : SETTINGS;
  }

  @SuppressWarnings("deprecation") // Flink 1.20 has no other way to declare an accumulator.
  static TypeInference aggregate(Result result) {
    Stream<String> ofRow =
        result.weighsDemand() ? Stream.of("id", "point", "demand") : Stream.of("id", "point");
    return TypeInference.newBuilder()
        .inputTypeStrategy(
            new CheckedArguments(
                result.weighsDemand() ? 5 : 3,
                Stream.concat(ofRow, constants(result).stream().map(Constant::name)).toList(),
                call -> ofAggregate(result, call)))
        .accumulatorTypeStrategy(TypeStrategies.explicit(Accumulator.TYPE))
        .outputTypeStrategy(
            call ->
                Optional.of(
                    result == Result.CENTERS
                        ? centers(IdType.of(call.getArgumentDataTypes().get(0)))
                            .bridgedTo(ArrayData.class)
                        : rowType(resultOf(result, call), call)))
        .build();
  }

  public static TypeInference nearest() {
    return TypeInference.newBuilder()
        .inputTypeStrategy(
            new CheckedArguments(3, List.of("point", "centers", "metric"), Signatures::ofNearest))
        .outputTypeStrategy(
            call -> {
              List<DataTypes.Field> fields = new ArrayList<>(centerFields(idOfCenters(call)));
              fields.add(FIELD("distance", DataTypes.DOUBLE()));
              return Optional.of(DataTypes.ROW(fields));
            })
        .build();
  }

  /**
   * Only a call with a gap has a site bound, so that other calls keep the type that tables were
   * made for.
   */
  static Result resultOf(Result ofFunction, CallContext call) {
    if (ofFunction == Result.CENTERS || ofFunction.weighsDemand()) {
      return ofFunction;
    }
    return call.getArgumentDataTypes().size() == 2 + SETTINGS.size()
        ? Result.ANSWER_WITH_SITE_BOUND
        : Result.ANSWER;
  }

  private static DataType rowType(Result result, CallContext call) {
    IdType ids = IdType.of(call.getArgumentDataTypes().get(0));
    List<DataTypes.Field> fields =
        new ArrayList<>(
            List.of(
                FIELD("points", DataTypes.BIGINT()),
                FIELD("skipped", DataTypes.BIGINT()),
                FIELD("radius", DataTypes.DOUBLE()),
                FIELD("lowerBound", DataTypes.DOUBLE()),
                FIELD("proven", DataTypes.BOOLEAN()),
                FIELD("centers", centers(ids)),
                FIELD("outliers", DataTypes.ARRAY(ids.sql))));
    if (result.weighsDemand()) {
      fields.add(FIELD("demand", DataTypes.DOUBLE()));
      fields.add(FIELD("covered", DataTypes.DOUBLE()));
    }
    if (result != Result.ANSWER) {
      fields.add(FIELD(result == Result.REACH ? "mostCovered" : "siteBound", DataTypes.DOUBLE()));
    }
    return DataTypes.ROW(fields).bridgedTo(RowData.class);
  }

  static DataType centers(IdType ids) {
    return DataTypes.ARRAY(DataTypes.ROW(centerFields(ids)));
  }

  private static List<DataTypes.Field> centerFields(IdType ids) {
    return List.of(FIELD("cluster", DataTypes.INT()), FIELD("id", ids.sql), FIELD("point", POINT));
  }

  private static List<DataType> ofAggregate(Result result, CallContext call) {
    List<DataType> given = call.getArgumentDataTypes();
    IdType ids = IdType.of(given.get(0));
    List<DataType> types = new ArrayList<>(List.of(ids.sql, point(given.get(1))));
    if (result.weighsDemand()) {
      if (!given.get(2).getLogicalType().is(LogicalTypeFamily.NUMERIC)) {
        throw new IllegalArgumentException("the demand must be a number, not " + given.get(2));
      }
      types.add(given.get(2));
    }
    int first = types.size();
    List<Object> values = new ArrayList<>();
    for (int i = first; i < given.size(); i++) {
      // As it is, since a cast would make it no literal when a view is planned again.
      types.add(given.get(i));
      literal(call, i, constants(result).get(i - first)).ifPresent(values::add);
    }
    if (values.size() == given.size() - first) {
      CallSettings unused = CallSettings.of(result, ids, values.toArray());
    }
    return types;
  }

  private static List<DataType> ofNearest(CallContext call) {
    literal(call, 2, METRIC).ifPresent(name -> VectorMetric.parse(name.toString()));
    return List.of(
        point(call.getArgumentDataTypes().get(0)),
        centers(idOfCenters(call)),
        call.getArgumentDataTypes().get(2));
  }

  private static IdType idOfCenters(CallContext call) {
    DataType given = call.getArgumentDataTypes().get(1);
    List<DataType> fields =
        given.getLogicalType().is(LogicalTypeRoot.ARRAY)
            ? DataType.getFieldDataTypes(given.getChildren().get(0))
            : List.of();
    if (fields.size() != 3) {
      throw new IllegalArgumentException(
          "centers must be the field of that name in K_CENTER's result, or the result of K_CENTERS, not "
              + given);
    }
    return IdType.of(fields.get(1));
  }

  private static DataType point(DataType given) {
    LogicalType type = given.getLogicalType();
    if (!type.is(LogicalTypeRoot.ARRAY)
        || !type.getChildren().get(0).is(LogicalTypeFamily.NUMERIC)) {
      throw new IllegalArgumentException(
          "the point must be an array of numbers, such as ARRAY[lon, lat], not " + given);
    }
    // Never a cast: the one that Flink would add turns NULL elements into 0, or fails on them.
    DataType element = given.getChildren().get(0);
    return element.getLogicalType().is(LogicalTypeRoot.DOUBLE)
        ? given.bridgedTo(ArrayData.class)
        : given;
  }

  /**
   * Returns nothing in the later stages of planning, which no longer know an aggregate's literals.
   */
  private static Optional<Object> literal(CallContext call, int position, Constant constant) {
    boolean isLiteral;
    try {
      isLiteral = call.isArgumentLiteral(position) && !call.isArgumentNull(position);
    } catch (UnsupportedOperationException e) {
      return Optional.empty();
    }
    DataType given = call.getArgumentDataTypes().get(position);
    if (!isLiteral || !given.getLogicalType().is(constant.family())) {
      throw new IllegalArgumentException(
          constant.name() + " must be " + constant.kind() + " that is written out in the query");
    }
    return call.getArgumentValue(position, given.getConversionClass()).map(Object.class::cast);
  }
}
