package io.kcenter.sql.internal;

import java.util.regex.Pattern;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * What the aggregates share: everything but {@code merge}, since Flink aggregates in two phases
 * wherever it finds a method of that name.
 *
 * @param <T> the result, as Flink's internal value
 */
public class GroupAggregate<T> extends AggregateFunction<T, Accumulator>
    implements SpecializedFunction {
  private static final long serialVersionUID = 1L;

  private final Result result;
  private transient @Nullable Groups groups;

  public GroupAggregate(Result result) {
    this.result = result;
  }

  /**
   * In batch mode, two phases put all rows of a group into one record, which overflows Flink's sort
   * buffer and saves nothing. Flink tells an aggregate neither its mode nor its operator, so the
   * caller shows it.
   */
  @Override
  public UserDefinedFunction specialize(SpecializedFunction.SpecializedContext context) {
    Result wanted = Signatures.resultOf(result, context.getCallContext());
    if (isCalledFrom("org\\.apache\\.flink\\..*\\.rules\\.physical\\.batch\\..*")) {
      return new GroupAggregate<T>(wanted);
    }
    return wanted == result ? this : new Merging<T>(wanted);
  }

  /** One that can also aggregate in two phases, and in windows that merge. */
  public static class Merging<T> extends GroupAggregate<T> {
    private static final long serialVersionUID = 1L;

    public Merging(Result result) {
      super(result);
    }

    /** For Flink. */
    public void merge(Accumulator state, Iterable<Accumulator> others) throws Exception {
      for (Accumulator other : others) {
        groups().merge(state, other);
      }
    }
  }

  private static boolean isCalledFrom(String classes) {
    Pattern pattern = Pattern.compile(classes);
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> pattern.matcher(frame.getClassName()).matches()));
  }

  @Override
  public TypeInference getTypeInference(DataTypeFactory types) {
    return Signatures.aggregate(result);
  }

  /**
   * Refuses a streaming OVER that is not ordered by time. Flink keeps an accumulator per row there,
   * but only one map of rows for all of them.
   */
  @Override
  public void open(FunctionContext context) {
    if (isCalledFrom("org\\.apache\\.flink\\..*\\.over\\.\\w*NonTime.*")) {
      throw new SuppressRestartsException(
          new UnsupportedOperationException(
              "in streaming mode, K_CENTER needs an OVER window to be ordered by a time attribute"));
    }
  }

  @Override
  public Accumulator createAccumulator() {
    return new Accumulator();
  }

  /** For Flink. */
  public void accumulate(
      Accumulator state, @Nullable Object id, @Nullable Object point, Object... settings)
      throws Exception {
    groups().change(state, id, point, settings, 1);
  }

  /** For Flink. */
  public void retract(
      Accumulator state, @Nullable Object id, @Nullable Object point, Object... settings)
      throws Exception {
    groups().change(state, id, point, settings, -1);
  }

  @Override
  @SuppressWarnings("unchecked") // The subclasses name the type that goes with their result.
  public T getValue(Accumulator state) {
    try {
      RowData answer =
          state.counts.length == 0 ? GroupAnswer.resultWithoutRows(result) : groups().result(state);
      return (T) (result == Result.CENTERS ? answer.getArray(GroupAnswer.CENTERS_FIELD) : answer);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new FlinkRuntimeException("K_CENTER cannot read its state", e);
    }
  }

  final Groups groups() {
    if (groups == null) {
      groups = new Groups(result);
    }
    return groups;
  }

  @Override
  public void close() {
    if (groups != null) {
      groups.close();
      groups = null;
    }
  }
}
