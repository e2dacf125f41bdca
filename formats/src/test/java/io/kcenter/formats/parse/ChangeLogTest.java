package io.kcenter.formats.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.detect.FieldNames;
import io.kcenter.formats.registry.WireFormat;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Change logs and tombstones. The records in {@code debezium-postgres.tsv} are as Debezium 3.2.0
 * wrote them from PostgreSQL 16.
 */
class ChangeLogTest {
  private record Job(boolean hasUniqueIds, boolean takesWidePoints) implements Receiver {
    @Override
    public boolean accepts(Event.Insert<double[]> insert) {
      return insert.point()[0] < 1000;
    }
  }

  private final List<String> seen = new ArrayList<>();
  private final List<Event<double[]>> events = new ArrayList<>();
  private final List<String> said = new ArrayList<>();
  private MessageParser parser;
  private long offset;

  private void readWith(
      String id, String key, String point, boolean uniqueIds, MessageParser.Content content) {
    Fields fields =
        new FieldNames(null, id, key, null, List.of(point.split(",", 0)), null)
            .over(Fields.EVENTS, FieldPath::parse);
    parser =
        new MessageParser(
            new EventParser(
                new FieldReader(fields, DecimalMark.POINT, Times.DEFAULT),
                new Job(uniqueIds, true)),
            JsonInput.DEFAULT,
            content,
            new WireFormat(JsonInput.DEFAULT, null),
            RecordsPath.TOP);
    seen.clear();
  }

  private void readWith(String key, String point, boolean uniqueIds) {
    readWith(null, key, point, uniqueIds, MessageParser.Content.ANY);
  }

  private void send(String key, String value) {
    send(key.replace('\'', '"').getBytes(UTF_8), value);
  }

  private void send(byte[] key, String value) {
    parser.parse(
        new TopicRecord(
            "t",
            0,
            offset++,
            key,
            value == null ? null : value.replace('\'', '"').getBytes(UTF_8),
            5,
            null,
            null),
        new EventSink() {
          @Override
          public void event(Event<double[]> event) {
            events.add(event);
            seen.add(
                event instanceof Event.Insert<double[]> insert
                    ? "+" + insert.key() + "/" + insert.id()
                    : "-" + event.key() + "/" + ((Event.Delete<double[]>) event).id());
          }

          @Override
          public void reject(Reject reject) {
            seen.add(reject.reason());
            said.add(reject.message());
          }

          @Override
          public void notice(String text) {
            said.add(text);
          }
        });
  }

  private void sendRecorded(String table) throws IOException {
    for (String line : Files.readAllLines(Path.of("src/test/resources/debezium-postgres.tsv"))) {
      String[] cells = line.split("\t", -1);
      if (cells[0].equals("pg.public." + table)) {
        send(cells[1], cells[2].isEmpty() ? null : cells[2]);
      }
    }
  }

  @Test
  void aDeleteWithPlaceholdersIsRejectedWithBothCuresOrLeftToUniqueIds() throws IOException {
    readWith("fleet", "lon,lat", false);
    sendRecorded("vans");
    assertThat(seen).containsExactly("+A/1", "+A/2", "+A/3", "missing-key", "+A/1");
    assertThat(said)
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains("--unique-ids", "REPLICA IDENTITY"));
    readWith("fleet", "lon,lat", true);
    sendRecorded("vans");
    assertThat(seen).containsExactly("+A/1", "+A/2", "+A/3", "-/2", "+A/1");
    readWith(null, "lon,lat", false);
    sendRecorded("vans");
    assertThat(seen)
        .containsExactly("+default/1", "+default/2", "+default/3", "-default/2", "+default/1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'fleet':0,'x':0",
        "'fleet':'a default','x':0",
        "'fleet':null,'x':null",
        "'fleet':'','x':-1"
      })
  void noPlaceholderPassesForAKey(String columns) {
    readWith("fleet", "x", false);
    send(
        "{'id':1}",
        "{'op':'d','before':{'id':1," + columns + "},'source':{'connector':'postgresql'}}");
    send("{'id':1}", "{'op':'d','before':{'id':1,'fleet':0,'x':0},'source':{'connector':'mysql'}}");
    send(
        "{'id':1}",
        "{'op':'d','before':{'id':1,'fleet':0,'x':2},'source':{'connector':'postgresql'}}");
    assertThat(seen).containsExactly("missing-key", "-0/1", "-0/1");
  }

  @Test
  void aPlaceholderDoesNotPassForAnIdEither() {
    readWith(null, "x", false);
    send("{'pk':1}", "{'op':'d','before':{'pk':1,'id':0,'x':0}}");
    assertThat(seen).containsExactly("missing-id");
  }

  @Test
  void aFlattenedDeleteIsADelete() throws IOException {
    readWith(null, "lon,lat", false);
    sendRecorded("flat");
    send("{'id':3}", "{'schema':{},'payload':{'id':3,'lon':0,'lat':0,'__op':'d'}}");
    assertThat(seen)
        .containsExactly("+default/1", "+default/2", "+default/3", "-default/2", "-default/3");
    readWith("fleet", "lon,lat", false);
    sendRecorded("flat");
    assertThat(seen).endsWith("missing-key");
  }

  @Test
  void aTombstoneIsPassedOverOnlyRightAfterItsDelete() {
    readWith(null, null, "x", false, MessageParser.Content.CHANGE_LOG);
    send("{'id':1}", "{'op':'d','before':{'id':1}}");
    send("{'id':1}", null);
    send("{'id':2}", null);
    assertThat(seen).containsExactly("-default/1", "-default/2");
    readWith(null, "fleet", "x", false, MessageParser.Content.CHANGE_LOG);
    send("{'id':2}", null);
    assertThat(seen).containsExactly("missing-key");
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 200, -1, 0x4142434445464748L})
  void aTombstoneWithAnIntegerKeyDeletesThatId(long id) {
    byte[] key = ByteBuffer.allocate(Long.BYTES).putLong(id).array();
    readWith(null, "x", false);
    send(key, "{'id':" + id + ",'x':1}");
    send(key, null);
    readWith(null, "x", false);
    send(ByteBuffer.allocate(Integer.BYTES).putInt(7).array(), null);
    assertThat(events).element(1).extracting("id").isEqualTo("" + id);
    assertThat(seen).containsExactly("-default/7");
  }

  @Test
  void aTombstoneThatCannotNameAnIdIsRejected() {
    readWith(null, "x", false);
    send(new byte[16], null);
    send("van", "{'x':1}");
    send("van", null);
    send("van", "{'id':'van','key':'north','x':1}");
    send("van", null);
    assertThat(seen)
        .containsExactly("missing-id", "+default/t/0:1", "missing-id", "+north/van", "missing-key");
  }

  @Test
  void theRowsOfADumpSaySoOnlyIfTheyHaveTimesOfTheirOwn() throws IOException {
    readWith(null, "lon,lat", false);
    sendRecorded("snap");
    sendRecorded("wrap");
    assertThat(events.subList(0, 20))
        .allMatch(event -> event.origin().kind() == Origin.Kind.TABLE_DUMP);
    assertThat(events.subList(20, 23))
        .allMatch(event -> event.origin().kind() == Origin.Kind.CHANGE_LOG);
  }

  @Test
  void aPositionSetToNullIsDeletedButAnUnchangedArrayIsNot() throws IOException {
    readWith(null, "lon,lat", false);
    sendRecorded("nul");
    send("{'id':1}", "{'op':'u','before':null,'after':{'id':1,'lon':null,'lat':1}}");
    send("{'id':1}", "{'op':'u','before':null,'after':{'id':1}}");
    assertThat(seen)
        .containsExactly("+default/1", "+default/2", "-default/2", "-default/1", "missing-point");
    readWith(null, "v", false);
    sendRecorded("emb");
    send("{'id':1}", "{'op':'u','before':{'id':1,'v':[1]},'after':{'id':1,'v':null}}");
    assertThat(seen).containsExactly("+default/1", "missing-point", "-default/1");
  }

  @Test
  void aMoveWhoseInsertIsGoingToBeRejectedDeletesNothing() {
    readWith("fleet", "x", false);
    send(
        "{'id':1}",
        "{'op':'u','before':{'id':1,'fleet':'A','x':1},'after':{'id':1,'fleet':'B','x':1000}}");
    assertThat(seen).containsExactly("+B/1");
  }

  @Test
  void rowsOfACompositeKeyStayApart() {
    String create = "{'op':'c','after':{'shop':'%s','id':1,'x':1}}";
    readWith(null, "x", false);
    send("{'shop':'a','id':1}", create.formatted("a"));
    send("{'shop':'b','id':1}", create.formatted("b"));
    send("{'shop':'a','id':1}", null);
    assertThat(seen)
        .map(line -> line.replace('"', '\''))
        .containsExactly(
            "+default/{'shop':'a','id':1}",
            "+default/{'shop':'b','id':1}",
            "-default/{'shop':'a','id':1}");
    readWith("shop", "x", false);
    send("{'shop':'a','id':1}", create.formatted("a"));
    send("{'shop':'a','id':1}", "{'op':'d','before':{'shop':'a','id':1,'x':0}}");
    assertThat(seen).containsExactly("+a/1", "-a/1");
  }

  @Test
  void aTombstoneFollowsItsInsertFromAClockThatRunsFast() {
    readWith(null, "x", false);
    send("fast", "{'id':'fast','x':1,'time':1700000000000}");
    send("other", null);
    send("fast", null);
    assertThat(events).map(Event::time).containsExactly(1_700_000_000_000L, 5L, 1_700_000_000_000L);
  }

  @Test
  void anOldRowWithoutItsIdColumnDeletesNoOtherRow() {
    readWith(null, "x", false);
    send("{'pk':1}", "{'op':'u','before':{'pk':1},'after':{'pk':1,'id':7,'x':1}}");
    assertThat(seen).containsExactly("+default/7");
  }
}
