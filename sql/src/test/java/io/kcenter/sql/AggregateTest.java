package io.kcenter.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.sql.internal.Accumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The aggregate's own methods, called in orders that a planner seldom produces. */
class AggregateTest {
  private static final Object[] K = {3};

  private final KCenterAggregate function = new KCenterAggregate();

  @AfterEach
  void close() {
    function.close();
  }

  private static void apply(KCenterAggregate to, Accumulator state, Row change) throws Exception {
    ArrayData point =
        new GenericArrayData(new Double[] {change.getFieldAs(2), change.getFieldAs(3)});
    if (Fleets.adds(change)) {
      to.accumulate(state, change.getField(1), point, K);
    } else {
      to.retract(state, change.getField(1), point, K);
    }
  }

  private static Row result(KCenterAggregate of, Accumulator state) {
    RowData result = of.getValue(state);
    Row row = Row.withNames();
    row.setField("points", result.getLong(0));
    row.setField("skipped", result.getLong(1));
    row.setField("radius", result.getDouble(2));
    row.setField("lowerBound", result.getDouble(3));
    row.setField(
        "centers",
        IntStream.range(0, result.getArray(5).size())
            .mapToObj(i -> center(result.getArray(5).getRow(i, 3)))
            .toArray(Row[]::new));
    row.setField("outliers", new Long[0]);
    return row;
  }

  private static Row center(RowData center) {
    Row row = Row.withNames();
    row.setField("cluster", center.getInt(0));
    row.setField("id", center.getLong(1));
    row.setField(
        "point", Arrays.stream(center.getArray(2).toDoubleArray()).boxed().toArray(Double[]::new));
    return row;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void changesMayComeInAnyOrderAndAnyPartsAndTheCacheMayBeLost(int seed) throws Exception {
    Random random = new Random(seed);
    List<Row> changes =
        Fleets.changes(seed, 800, 60).stream()
            .filter(change -> change.getField(0).equals("f0"))
            .toList();
    List<Row> shuffled = new ArrayList<>(changes);
    Collections.shuffle(shuffled, random);
    KCenterAggregate other = new KCenterAggregate();
    Accumulator state = function.createAccumulator();
    Accumulator part = function.createAccumulator();
    for (Row change : shuffled) {
      KCenterAggregate used = random.nextInt(10) == 0 ? other : function;
      apply(used, random.nextBoolean() ? state : part, change);
      if (random.nextInt(20) == 0) {
        used.merge(state, List.of(part));
        part = used.createAccumulator();
      }
      assertThat(result(used, state)).isEqualTo(result(other, state));
    }
    function.merge(state, List.of(part));
    other.close();

    Fleets.check(result(function, state), Fleets.live(changes, "f0"), 3, 2.1);
  }

  @Test
  void aWindowsAnswerDoesNotDependOnTheOrderOfItsRows() throws Exception {
    List<Row> rows = new ArrayList<>(Fleets.live(Fleets.changes(1, 900, 500), "f0"));
    Set<Row> results = new HashSet<>();
    for (int seed = 0; seed < 3; seed++) {
      Collections.shuffle(rows, new Random(seed));
      Accumulator state = function.createAccumulator();
      for (Row row : rows) {
        apply(function, state, row);
      }
      results.add(result(function, state));
    }

    assertThat(results).hasSize(1);
  }

  @Test
  void theDimensionOfMostRowsWinsAndTheOthersAreSkipped() throws Exception {
    Accumulator state = function.createAccumulator();
    List<String> counts = new ArrayList<>();
    for (int step : new int[] {1, 2, 3, -2, -3}) {
      ArrayData point = new GenericArrayData(new double[Math.abs(step) == 1 ? 1 : 3]);
      if (step > 0) {
        function.accumulate(state, (long) step, point, K);
      } else {
        function.retract(state, (long) -step, point, K);
      }
      Row result = result(function, state);
      counts.add(
          result.getField("points")
              + "+"
              + result.getField("skipped")
              + " in "
              + result.<Row[]>getFieldAs("centers")[0].<Double[]>getFieldAs("point").length);
    }

    assertThat(counts).containsExactly("1+0 in 1", "1+1 in 1", "2+1 in 3", "1+1 in 1", "1+0 in 1");
  }

  @Test
  void aRowTouchesAFewEntriesOfStateHoweverManyThereAre() throws Exception {
    AtomicLong touched = new AtomicLong();
    Accumulator state = function.createAccumulator();
    state.rows =
        new MapView<>() {
          @Override
          public byte[] get(String key) throws Exception {
            touched.incrementAndGet();
            return super.get(key);
          }

          @Override
          public Iterable<Map.Entry<String, byte[]>> entries() throws Exception {
            touched.addAndGet(getMap().size());
            return super.entries();
          }
        };
    List<Row> changes = Fleets.changes(1, 30_000, 10_000);
    for (Row change : changes) {
      apply(function, state, change);
      function.getValue(state);
    }

    assertThat(touched.get()).isLessThan(changes.size() + 10);
  }

  /** Solving costs hundreds of distances, and checking a row against the standing answer only k. */
  @Test
  void fewRowsRenewTheAnswer() throws Exception {
    Accumulator state = function.createAccumulator();
    List<Row> changes = Fleets.changes(2, 20_000, 1000);
    int renewals = 0;
    for (Row change : changes) {
      byte[] before = state.answer;
      apply(function, state, change);
      function.getValue(state);
      renewals += Arrays.equals(before, state.answer) ? 0 : 1;
    }
    assertThat(renewals).isBetween(10, changes.size() / 50);
  }

  @Test
  void aCarriedAnswerComesBackWholeFromItsBytes() throws Exception {
    Object[] arguments = {3, "euclidean", 0.1, "refined", 0, 0.1};
    Accumulator state = function.createAccumulator();
    List<Row> rows = Fleets.live(Fleets.changes(1, 400, 150), "f0");
    for (Row row : rows) {
      // A function of its own for each row has nothing to go by but the stored bytes.
      KCenterAggregate restored = new KCenterAggregate();
      restored.accumulate(
          state,
          row.getField(1),
          new GenericArrayData(new Double[] {row.getFieldAs(2), row.getFieldAs(3)}),
          arguments);
      RowData solved = restored.getValue(state);
      restored.close();
      assertThat(function.getValue(state)).isEqualTo(solved);
    }
    Fleets.check(result(function, state), rows, 3, 2.1);
    assertThat(function.getValue(state))
        .matches(
            result -> result.getBoolean(4) && result.getDouble(2) <= 1.1 * result.getDouble(7));
  }

  @Test
  void stateOfAnotherMetricOrALaterFormatIsRefused() throws Exception {
    Accumulator state = function.createAccumulator();
    ArrayData point = new GenericArrayData(new double[2]);
    function.accumulate(state, 1L, point, K);

    assertThatThrownBy(() -> function.accumulate(state, 2L, point, 3, "haversine"))
        .hasRootCauseMessage(
            "K_CENTER's restored state has metric euclidean and BIGINT ids; restore with those, or start without the state");
    state.counts = state.counts.clone();
    state.counts[0]++;
    assertThatThrownBy(() -> function.getValue(state))
        .rootCause()
        .hasMessageContaining("written by a newer release");
  }

  /**
   * An OVER window stores the accumulator before it asks for the result, and so loses what that
   * changes.
   */
  @Test
  void rowsAreNotReadAgainWhereOnlyTheStateBeforeEachResultIsKept() throws Exception {
    AtomicLong scans = new AtomicLong();
    List<Row> changes = Fleets.changes(1, 4000, 1000);
    Map<Object, Accumulator> stored = new HashMap<>();
    for (Row change : changes) {
      Accumulator state =
          stored.computeIfAbsent(
              change.getField(0),
              fleet -> {
                Accumulator fresh = function.createAccumulator();
                fresh.rows =
                    new MapView<>() {
                      @Override
                      public Iterable<Map.Entry<String, byte[]>> entries() throws Exception {
                        scans.incrementAndGet();
                        return super.entries();
                      }
                    };
                return fresh;
              });
      apply(function, state, change);
      function.getValue(copyOf(state));
    }
    assertThat(scans.get()).isLessThan(10);
    KCenterAggregate restored = new KCenterAggregate();
    stored.forEach(
        (fleet, state) -> {
          Fleets.check(result(function, copyOf(state)), Fleets.live(changes, fleet), 3, 2.1);
          Fleets.check(result(restored, copyOf(state)), Fleets.live(changes, fleet), 3, 2.1);
        });
    restored.close();
  }

  private static Accumulator copyOf(Accumulator state) {
    Accumulator copy = new Accumulator();
    copy.counts = state.counts.clone();
    copy.settings = state.settings;
    copy.answer = state.answer;
    copy.rows = state.rows;
    return copy;
  }
}
