package io.kcenter.operators;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Metric;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.state.KCenterTypes;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a first program meets. These tests log no warnings, so they go to standard error. */
class OwnRecordsTest {
  private final ByteArrayOutputStream warnings = new ByteArrayOutputStream();
  private final PrintStream console = System.err;
  private final StreamExecutionEnvironment env =
      StreamExecutionEnvironment.getExecutionEnvironment(
          Jobs.configuration(RuntimeExecutionMode.STREAMING));

  @BeforeEach
  void listen() {
    System.setErr(new PrintStream(warnings, true, UTF_8));
  }

  @AfterEach
  void stopListening() {
    System.setErr(console);
  }

  private List<String> warnings() {
    return warnings
        .toString(UTF_8)
        .lines()
        .filter(line -> line.startsWith("kcenter: warning: "))
        .toList();
  }

  /** Each even number inserts an id, and the next deletes it. */
  private static Event<double[]> toEvent(int number) {
    return number % 2 == 0 ? Rig.insert("p" + number, number) : Rig.delete("p" + (number - 1));
  }

  private DataStream<Integer> numbers(int count) {
    return env.fromData(IntStream.range(0, count).boxed().toList());
  }

  @Test
  void everyDeleteFollowsItsInsertAtAHigherParallelism() throws Exception {
    List<Snapshot<double[]>> snapshots =
        Rig.plane().apply(numbers(40_001), OwnRecordsTest::toEvent).executeAndCollect(2);

    assertThat(snapshots).extracting(Snapshot::points).containsExactly(1L);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void aRebalanceIsWarnedOfUnlessOrderIsSafe() {
    Function<DataStream<Integer>, DataStream<Event<double[]>>> mapped =
        records -> records.map(OwnRecordsTest::toEvent, KCenterTypes.events()).name("mine");

    Rig.plane().apply(mapped.apply(numbers(2).keyBy(number -> number / 2)));
    Rig.planeInEventTime().apply(mapped.apply(numbers(2)));
    assertThat(warnings()).isEmpty();

    Rig.plane().apply(mapped.apply(numbers(2)).keyBy(Event::key));
    Rig.plane().apply(mapped.apply(env.fromSequence(0, 1).map(Long::intValue).rebalance()));
    Rig.plane().apply(numbers(2).filter(number -> true).name("mine"), OwnRecordsTest::toEvent);
    assertThat(warnings())
        .hasSize(3)
        .allMatch(line -> line.contains("rebalanced on their way into \"mine\""));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aRecordThatTheFunctionThrowsOnIsRejectedAndReadRejectsAreNotLogged(int shards)
      throws Exception {
    SingleOutputStreamOperator<Snapshot<double[]>> snapshots =
        Rig.plane()
            .shards(shards)
            .apply(
                env.fromData("1", "skip", "one"),
                text -> text.equals("skip") ? null : Rig.insert(text, Double.parseDouble(text)));

    assertThat(snapshots.getSideOutput(KCenter.REJECTS).executeAndCollect(2))
        .containsExactly(
            new Reject(
                "malformed",
                "the function that makes events threw java.lang.NumberFormatException: For input string: \"one\"",
                "toEvent:3",
                "one",
                null,
                null));
    assertThat(warnings()).isEmpty();
  }

  @Test
  void unreadRejectsAreLoggedAtALimitedRateAndNameMethods() throws Exception {
    KCenter<double[]> builder = Rig.plane().limits(Limits.defaults().withMaxDimension(1)).last(5);

    builder
        .apply(numbers(500), number -> Rig.insert("a", new double[number == 0 ? 1 : 2]).at(number))
        .executeAndCollect(2);

    assertThat(warnings()).hasSize(12);
    assertThat(warnings().get(0)).contains("call eventTime()");
    assertThat(warnings().get(1)).contains("input/0:2 (limit)", "(Limits.withMaxDimension())");
    assertThat(warnings().get(11)).endsWith("489 more events were rejected");
    assertThatThrownBy(() -> builder.everyEvents(0))
        .hasMessage("everyEvents() must be at least 1, not 0");
    assertThatThrownBy(() -> builder.onChange().shards(2).validate())
        .hasMessageStartingWith("onChange() cannot be combined");
  }

  @Test
  void pointsUnderAMetricOfOnesOwnNeedNoTypeInformation() throws Exception {
    Configuration withKryo =
        Jobs.configuration(RuntimeExecutionMode.STREAMING).set(PipelineOptions.GENERIC_TYPES, true);
    DataStream<String> words =
        StreamExecutionEnvironment.getExecutionEnvironment(withKryo).fromData("a", "bb", "cccccc");
    Metric<String> byLength = (a, b) -> Math.abs(a.length() - b.length());

    Snapshot<String> snapshot =
        KCenter.over(byLength)
            .k(2)
            .apply(words, word -> Event.insert("k", word, word))
            .executeAndCollect(1)
            .get(0);

    assertThat(snapshot.clusters())
        .extracting(cluster -> cluster.center().point())
        .containsExactly("a", "cccccc");
  }
}
