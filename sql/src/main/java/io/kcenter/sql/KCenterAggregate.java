package io.kcenter.sql;

import io.kcenter.sql.internal.Accumulator;
import io.kcenter.sql.internal.Groups;
import io.kcenter.sql.internal.Signatures;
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
 * {@code K_CENTER(id, point, k [, metric [, epsilon [, algorithm [, outliers [, gap]]]]])}: k
 * centers for the rows of a group, kept up to date through inserts and retractions.
 *
 * <pre>{@code
 * CREATE FUNCTION K_CENTER AS 'io.kcenter.sql.KCenterAggregate';
 * SELECT fleet, K_CENTER(id, ARRAY[lon, lat], 20, 'haversine') FROM vehicles GROUP BY fleet;
 * }</pre>
 */
public final class KCenterAggregate extends AggregateFunction<RowData, Accumulator>
    implements SpecializedFunction {
  private static final long serialVersionUID = 1L;

  /**
   * Whether the call has a gap, and so its result a site bound. A group without rows cannot tell.
   */
  private final boolean hasGap;

  private transient @Nullable Groups groups;

  /** For Flink. */
  public KCenterAggregate() {
    this(false);
  }

  private KCenterAggregate(boolean hasGap) {
    this.hasGap = hasGap;
  }

  @Override
  public UserDefinedFunction specialize(SpecializedFunction.SpecializedContext context) {
    return Signatures.hasGap(context.getCallContext()) ? new KCenterAggregate(true) : this;
  }

  @Override
  public TypeInference getTypeInference(DataTypeFactory types) {
    return Signatures.aggregate();
  }

  /**
   * Refuses a streaming OVER that is not ordered by time. Flink keeps an accumulator per row there,
   * but only one map of rows for all of them, and tells a function nothing of its operator.
   */
  @Override
  public void open(FunctionContext context) {
    if (StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        frame
                            .getClassName()
                            .matches("org\\.apache\\.flink\\..*\\.over\\.\\w*NonTime.*")))) {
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

  /** For Flink. */
  public void merge(Accumulator state, Iterable<Accumulator> others) throws Exception {
    for (Accumulator other : others) {
      groups().merge(state, other);
    }
  }

  @Override
  public RowData getValue(Accumulator state) {
    try {
      return state.counts.length == 0 ? Groups.resultWithoutRows(hasGap) : groups().result(state);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new FlinkRuntimeException("K_CENTER cannot read its state", e);
    }
  }

  private Groups groups() {
    if (groups == null) {
      groups = new Groups();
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
