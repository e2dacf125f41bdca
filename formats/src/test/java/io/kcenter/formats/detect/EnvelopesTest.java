package io.kcenter.formats.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.RowNames;
import io.kcenter.formats.registry.WireFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Change logs from detection to the points that they leave. Those in {@code change-envelopes.tsv}
 * are invented, in the shapes that their producers document. Those in {@code recorded-changes.tsv}
 * are as Maxwell 1.22.6 wrote them from MariaDB 10.11, and Debezium 3.2.0 from PostgreSQL and
 * MongoDB 8.3.
 */
class EnvelopesTest {
  private static final String MAXWELL =
      "t\t{'database':'d','table':'%1$s','pk.id':%3$d}\t{'database':'d','table':'%1$s','type':'%2$s','ts':1760000000,'data':{'id':%3$d,'lon':%3$d,'lat':50}}";
  private static final String DEBEZIUM =
      "%1$s\t{'id':%2$d}\t{'op':'c','after':{'id':%2$d,'lon':%2$d,'lat':50},'source':{'table':'%1$s'}}";

  @TempDir Path folder;

  private static List<String> recorded(String file, String topic) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources", file)).stream()
        .filter(line -> line.startsWith(topic + "\t"))
        .toList();
  }

  /** Takes lines for a topic, or values alone, in JSON with single quotes. */
  private static List<String> lines(String... lines) {
    return Stream.of(lines)
        .map(line -> (line.contains("\t") ? "" : "t\t\t") + line.replace('\'', '"'))
        .toList();
  }

  private static Transcript read(List<String> lines, String... flags) {
    return Transcript.ofLines(lines, lines.size(), Flags.of(flags));
  }

  private Transcript asFile(List<String> lines, String... flags) throws IOException {
    return Transcript.ofFile(
        Files.write(
            folder.resolve("log.jsonl"),
            lines.stream().map(line -> line.split("\t", 3)[2]).toList()),
        Flags.of(flags));
  }

  private static void assertLeavesTheMovedHalf(Transcript read, String prefix) {
    assertThat(read.outcomes()).containsOnly("insert");
    assertThat(read.metric).isEqualTo("haversine");
    assertThat(read.live())
        .isEqualTo(
            IntStream.range(5, 10)
                .boxed()
                .collect(Collectors.toMap(id -> prefix + id, id -> List.of(id + 1.5, 51.5))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxwell", "canal", "cloud-events"})
  void anEnvelopeIsReadFromATopicOrAFile(String topic) throws IOException {
    List<String> log = recorded("change-envelopes.tsv", topic);
    assertLeavesTheMovedHalf(read(log), "");
    assertLeavesTheMovedHalf(asFile(log), "");
    assertLeavesTheMovedHalf(read(log, "--op-field", "type", "--point-fields", "lon,lat"), "");
  }

  @ParameterizedTest
  @CsvSource({"maxwell,data", "canal,data[0]", "cloud-events,data.after"})
  void fieldsMayBeNamedFromTheEnvelopeToo(String topic, String row) throws IOException {
    assertLeavesTheMovedHalf(
        read(
            recorded("change-envelopes.tsv", topic),
            "--id-field",
            row + ".id",
            "--point-fields",
            row + ".lon," + row + ".lat"),
        "");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 20})
  void flattenedRowsAreNamedByTheirKeysWhateverTheSampleShows(int sampled) throws IOException {
    assertLeavesTheMovedHalf(
        Transcript.ofLines(
            recorded("change-envelopes.tsv", "flattened"),
            sampled,
            Flags.of("--point-fields", "lon,lat")),
        "v");
  }

  @Test
  void aRecordKeyNamesRowsOnlyOnEvidence() {
    String ping = "t\t%s\t{'fleet':'a','lon':1,'lat':2}";
    assertThat(read(lines(ping.formatted("a"), ping.formatted("a"))).live()).hasSize(2);
    assertThat(read(lines(ping.formatted("a"), ping.formatted("b"), "t\ta\t")).live())
        .containsOnlyKeys("b");
    List<String> byFleet = lines(ping.formatted("{'fleet':'a'}"), ping.formatted("{'fleet':'a'}"));
    assertThat(read(byFleet, "--key-field", "fleet").live()).hasSize(2);
    assertThat(read(byFleet, "--id-field", "").live()).hasSize(2);
    assertThat(read(byFleet).said).anyMatch(line -> line.contains("--id-field ''"));
    String row = "t\t{'shop':'%1$s','id':1}\t{'shop':'%1$s','id':1,'lon':1,'lat':2}";
    assertThat(
            read(lines(
                    row.formatted("a"),
                    row.formatted("b"),
                    row.formatted("c"),
                    "t\t{'shop':'a','id':1}\t"))
                .live())
        .hasSize(2);
  }

  @Test
  void dmsDeletesAndItsRecordKeyIsNoId() {
    String change =
        "t\tdepot.vans\t{'data':{'VEHICLE_ID':%d,'LON':1,'LAT':%d},'metadata':{'timestamp':'2026-01-01T00:00:01.5Z','record-type':'data','operation':'%s','schema-name':'depot','table-name':'vans'}}";
    Transcript read =
        read(
            lines(
                "{'metadata':{'record-type':'control','operation':'create-table','table-name':'awsdms_apply_exceptions'}}",
                change.formatted(1, 1, "load"),
                change.formatted(2, 2, "insert"),
                change.formatted(2, 3, "update"),
                change.formatted(1, 1, "delete")));
    assertThat(read.live()).isEqualTo(Map.of("2", List.of(1.0, 3.0)));
    assertThat(read.records).hasSize(4).extracting("time").containsOnly(1_767_225_601_500L);
  }

  @Test
  void goldenGateMayWriteOnlyWhatChanged() {
    String start =
        "{'table':'D.VANS','op_ts':'2026-01-01 00:00:01.000000','primary_keys':['CODE'],'op_type':";
    Transcript read =
        read(
            lines(
                start + "'I','after':{'CODE':'a','LON':1,'LAT':2}}",
                start + "'T'}",
                start + "'I','after':{'CODE':'b','LON':1,'LAT':2}}",
                start + "'I','after':{'CODE':'c','LON':1,'LAT':2}}",
                start + "'U','before':{'CODE':'b','LON':1,'LAT':2},'after':{'CODE':'d','LAT':3}}",
                start + "'U','before':{},'after':{'CODE':'d','LAT':4}}",
                start + "'D','before':{'CODE':'c'}}"));
    assertThat(read.live()).isEqualTo(Map.of("d", List.of(1.0, 3.0)));
    assertThat(read.said).last().asString().contains("missing-point", "capture all columns");
  }

  @Test
  void eachRowOfACanalMessageIsAppliedOrRejectedUnderItsPrimaryKey() {
    String message =
        "{'id':7,'isDdl':false,'database':'d','table':'vans','pkNames':['code'],'type':'%s','data':%s,'old':%s}";
    Transcript read =
        read(
            lines(
                message.formatted("CREATE", null, null),
                message.formatted(
                    "INSERT",
                    "[{'code':'a','id':'1','fleet':'A','lon':'1.500','lat':'2'},{'code':'b','id':'1','fleet':'A','lon':'?','lat':'2'},{'code':'c','id':'1','fleet':'A','lon':'3','lat':'2'}]",
                    null),
                message.formatted(
                    "UPDATE",
                    "[{'code':'a','id':'1','fleet':'B','lon':'1.500','lat':'2'},{'code':'d','id':'1','fleet':'A','lon':'3','lat':'2'}]",
                    "[{'fleet':'A'},{'code':'c'}]"),
                message.formatted("ERASE", null, null)),
            "--key-field",
            "fleet");
    assertThat(read.live()).isEqualTo(Map.of("B/a", List.of(1.5, 2.0), "A/d", List.of(3.0, 2.0)));
    assertThat(read.outcomes())
        .filteredOn(outcome -> !outcome.equals("insert"))
        .containsExactly("bad-number", "unknown-op");
  }

  @Test
  void tablesWithTheSameIdsAreKeptApart() throws IOException {
    List<String> log =
        lines(
            MAXWELL.formatted("vans", "insert", 1),
            MAXWELL.formatted("bikes", "insert", 1),
            MAXWELL.formatted("bikes", "insert", 2),
            MAXWELL.formatted("vans", "delete", 2));
    assertThat(read(log).live()).containsOnlyKeys("d.vans:1", "d.bikes:1", "d.bikes:2");
    assertThat(asFile(log).live()).isEqualTo(read(log).live());
    assertThat(Transcript.ofLines(log, 0, Flags.of("--point-fields", "lon,lat")).live())
        .isEqualTo(read(log).live());
    assertThat(Transcript.ofLines(log, 1, Flags.of()).live())
        .containsOnlyKeys("1", "d.bikes:1", "d.bikes:2");
    assertThat(read(log, "--key-field", "table").live())
        .containsOnlyKeys("vans/d.vans:1", "bikes/d.bikes:1", "bikes/d.bikes:2");
    assertThat(read(log, "--ids-per-table", "false").live()).containsOnlyKeys("1");
  }

  @Test
  void soAreTheirTombstonesAndTruncates() {
    Transcript read =
        read(
            lines(
                DEBEZIUM.formatted("vans", 1),
                DEBEZIUM.formatted("bikes", 1),
                "bikes\t{'id':1}\t",
                "bikes\t\t{'op':'t','source':{'table':'bikes'}}"));
    assertThat(read.live()).containsOnlyKeys("vans:1");
    assertThat(read.said).last().asString().contains("the truncate is not applied");
    String flat = "%s\t{'id':1}\t{'id':1,'lon':1,'lat':2}";
    assertThat(
            read(lines(flat.formatted("vans"), flat.formatted("bikes"), "bikes\t{'id':1}\t"))
                .live())
        .containsOnlyKeys("vans:1");
  }

  @Test
  void tablesThatShareNoIdKeepTheirs() {
    List<String> log = lines(DEBEZIUM.formatted("north", 1), DEBEZIUM.formatted("south", 2));
    assertThat(read(log).live()).containsOnlyKeys("1", "2");
    assertThat(read(log).said).anyMatch(line -> line.contains("--ids-per-table true"));
    assertThat(read(log, "--ids-per-table", "true").live()).containsOnlyKeys("north:1", "south:2");
  }

  @Test
  void aReadingFromBeforeTablesWereToldApartKeepsItsIds() throws IOException {
    ObjectNode stored =
        (ObjectNode)
            new ObjectMapper().readTree(TopicReading.beforeDetection("euclidean").toJson());
    stored
        .put("joinsCompositeKeys", true)
        .remove(List.of("readsRowKeys", "prefixes", "plainTables", "topicsAreTables"));
    assertThat(TopicReading.fromJson(stored.toString()).values().rowNames())
        .isEqualTo(new RowNames(true, false, RowNames.Prefixes.NONE, List.of(), false));
  }

  @ParameterizedTest
  @CsvSource({
    "eventName,INSERT,MODIFY,REMOVE",
    "kind,van.created,van.updated,van.deleted",
    "type,VanAdded,VanUpdated,VanRemoved",
    "action,I,U,D",
    "type,c,u,d",
    "type,a.van.created.v1,a.van.moved.v1,a.van.deleted.v1",
    "event,VanCreatedEvent,VanChangedEvent,VanDeletedEvent",
    "event,CREATE_VAN,UPDATE_VAN,DELETE_VAN",
    "x,I,U,D"
  })
  void theOperationsOfAnUnknownEnvelopeAreNamed(
      String field, String insert, String update, String delete) throws IOException {
    String change = "{'seq':1,'" + field + "':'%s','row':{'id':%d,'lon':1,'lat':%d}}";
    List<String> log =
        lines(
            change.formatted(insert, 1, 1),
            change.formatted(insert, 2, 1),
            change.formatted(update, 2, 3),
            change.formatted(delete, 1, 1));
    assertThatThrownBy(() -> read(log))
        .isInstanceOf(UnreadableInput.class)
        .hasMessageContainingAll("--op-field " + field, delete, "--op-field ''");
    assertThatThrownBy(() -> asFile(log)).hasMessageContaining("--op-field " + field);
    assertThat(read(log, "--op-field", field).live()).isEqualTo(Map.of("2", List.of(1.0, 3.0)));
    assertThat(read(log, "--op-field", "").live()).hasSize(2);
    assertThat(
            read(log.subList(0, 3)).said.stream()
                .anyMatch(line -> line.contains("--op-field " + field)))
        .isEqualTo(!field.equals("x") && !insert.equals("c"));
  }

  @ParameterizedTest
  @CsvSource({
    "party,R,D",
    "type,C,D",
    "climate_change_rating,C,D",
    "status,active,deleted",
    "event,add to cart,remove from cart"
  })
  void otherFieldsWithFewValuesAreNot(String field, String first, String second) {
    String row = "{'" + field + "':'%s','lon':1,'lat':2}";
    assertThat(read(lines(row.formatted(first), row.formatted(second))).said).hasSize(1);
  }

  @Test
  void norAreOperationsBesideThePointsOrTheListsOfThemPassedOver() {
    assertThatThrownBy(
            () ->
                read(
                    lines(
                        "{'type':'insert','id':1,'point':[1]}",
                        "{'type':'delete','id':1,'point':[1]}")))
        .hasMessageContaining("--op-field type");
    String batch = "{'action':'%s','rows':[{'id':1,'lon':1,'lat':2},{'id':2,'lon':1,'lat':2}]}";
    assertThatThrownBy(() -> read(lines(batch.formatted("insert"), batch.formatted("delete"))))
        .hasMessageContaining("action holds operations");
  }

  private static final Map<String, List<Double>> B_AND_C =
      Map.of("b", List.of(11.5, 59.5), "c", List.of(-12.5, -62.25));

  @ParameterizedTest
  @ValueSource(strings = {"cloud-events", "decimals-with-schema", "flattened"})
  void whatDebeziumReallyWritesIsRead(String topic) throws IOException {
    Transcript read = read(recorded("recorded-changes.tsv", topic));
    assertThat(read.outcomes()).containsOnly("insert");
    assertThat(read.live()).isEqualTo(B_AND_C);
  }

  @Test
  void decimalsWithoutTheirScaleAreRefusedWithTheSetting() throws IOException {
    List<String> log = recorded("recorded-changes.tsv", "decimals");
    assertThatThrownBy(() -> read(log))
        .hasMessageContainingAll("lon holds", "decimal.handling.mode");
    assertThatThrownBy(() -> asFile(log, "--point-fields", "lon,lat"))
        .hasMessageContaining("decimal.handling.mode");
    Transcript unsampled = Transcript.ofLines(log, 0, Flags.of("--point-fields", "lon,lat"));
    assertThat(unsampled.live()).isEmpty();
    assertThat(unsampled.said)
        .anyMatch(line -> line.startsWith("bad-number") && line.contains("decimal.handling.mode"));
  }

  @Test
  void mongoDbsDocumentsAreReadAndNamedByTheirOwnIdEvenAfterCompaction() throws IOException {
    List<String> log = recorded("recorded-changes.tsv", "mongodb");
    List<String> compacted = log.stream().filter(line -> !line.contains("\"op\":\"d\"")).toList();
    for (Transcript read : List.of(read(log), read(compacted), read(log, "--id-field", "_id"))) {
      assertThat(read.outcomes()).containsOnly("insert");
      assertThat(read.live()).isEqualTo(Map.of("650000000000000000000002", List.of(1.5, 2.5)));
    }
    assertThat(read(log, "--key-field", "id").said)
        .anyMatch(line -> line.startsWith("missing-key") && line.contains("capture.mode"));
  }

  @Test
  void maxwellsOneTopicForAllTablesLeavesTheRowsOfThatWithPoints() throws IOException {
    List<String> log = recorded("recorded-changes.tsv", "maxwell");
    assertThat(read(log).live()).isEqualTo(Map.of("b", B_AND_C.get("b"), "d", B_AND_C.get("c")));
    assertThat(read(log).said.get(0)).contains("(Maxwell)", "id Code");
    assertThat(read(log).outcomes())
        .filteredOn(outcome -> !outcome.equals("insert"))
        .containsExactly("missing-point", "missing-point");
    assertThat(read(log, "--key-field", "fleet").live()).containsOnlyKeys("B/b", "A/d");
  }

  @Test
  void aTombstoneAmongSeveralTablesGoesByItsRouterKeyOrIsRejected() {
    String row = "t\t{'id':1%s}\t{'id':1,'lon':1,'lat':2,'__op':'c','__table':'%s'}";
    Transcript unknown =
        read(lines(row.formatted("", "vans"), row.formatted("", "bikes"), "t\t{'id':1}\t"));
    assertThat(unknown.live()).hasSize(2);
    assertThat(unknown.said).last().asString().contains("the tombstone's table cannot be known");

    String routed = ",'__dbz__physicalTableIdentifier':'%s'";
    List<String> log =
        lines(
            row.formatted(routed.formatted("vans"), "vans"),
            row.formatted(routed.formatted("bikes"), "bikes"),
            "t\t{'id':1" + routed.formatted("vans") + "}\t");
    List<String> withoutMarks =
        log.stream().map(line -> line.replaceFirst(",\"__op.*", "}")).toList();
    for (Transcript read :
        List.of(read(log), Transcript.ofLines(log, 1, Flags.of()), read(withoutMarks))) {
      assertThat(read.live().keySet()).singleElement().asString().contains("bikes");
    }
  }

  @Test
  void deletesFromAnotherTopicOrARenamedConnectorStillFindTheirRows() {
    String row = "rows\t{'id':%1$d}\t{'id':%1$d,'lon':1,'lat':2}";
    assertThat(
            Transcript.ofLines(
                    lines(
                        row.formatted(1),
                        row.formatted(2),
                        row.formatted(3),
                        "deletes\t{'id':1}\t{'op':'delete','id':1}",
                        "deletes\t{'id':2}\t"),
                    3,
                    Flags.of())
                .live())
        .containsOnlyKeys("3");
    String change =
        "pg.vans\t{'id':1}\t{'op':'%s','%s':{'id':1,'lon':1,'lat':2},'source':{'name':'%s','table':'vans'}}";
    assertThat(
            read(lines(
                    change.formatted("c", "after", "pg"), change.formatted("d", "before", "pg2")))
                .live())
        .isEmpty();
  }

  @Test
  void aRestoreCannotChangeHowIdsAreMade() {
    TopicDetector detector =
        new TopicDetector(
            List.of("t"),
            Flags.of("--ids-per-table", "true").readOptions(),
            new Purpose(null, false, false),
            line -> {});
    assertThatThrownBy(() -> detector.resume(TopicReading.beforeDetection("euclidean")))
        .hasMessageContaining("start without the state");
    TopicReading started = detector.detect(List.of(), new WireFormat(JsonInput.DEFAULT, null));
    assertThat(detector.resume(started).values().rowNames()).isEqualTo(started.values().rowNames());
  }

  @Test
  void aLogWithoutIdsMayStillGrowAndLookalikesAreNoLog() throws IOException {
    String insert = "{'type':'insert','data':{'lon':1,'lat':2}}";
    assertThat(asFile(lines(insert, insert)).live()).hasSize(2);
    assertThat(
            asFile(
                    lines(
                        "{'type':'poi','database':'osm','table':'nodes','data':{'id':1,'lon':1,'lat':2}}"))
                .live())
        .hasSize(1);
  }

  @Test
  void anEventsOwnIdIsNotTakenForItsRowsInSilence() throws IOException {
    String event = "{%s'id':'e%d','type':'van.%s','data':{'id':1,'lon':1,'lat':2}}";
    assertThat(
            asFile(
                    lines(
                        event.formatted("'specversion':'1.0',", 1, "created"),
                        event.formatted("'specversion':'1.0',", 2, "deleted")),
                    "--op-field",
                    "type")
                .live())
        .isEmpty();
    assertThat(
            asFile(
                    lines(event.formatted("", 1, "created"), event.formatted("", 2, "deleted")),
                    "--op-field",
                    "type")
                .said)
        .last()
        .asString()
        .contains("no delete names", "--id-field");
  }

  @Test
  void whatMayNameOrDeleteRowsIsMentioned() {
    assertThat(read(lines("{'lon':1,'lat':2,'_ab_cdc_deleted_at':'2026-01-01'}")).said)
        .last()
        .asString()
        .contains("may mark deleted rows");
    assertThat(read(lines("t\t{'shop':'a','id':1}\t{'shop':'a','id':1,'lon':1,'lat':2}")).said)
        .last()
        .asString()
        .contains("--id-field @key");
    assertThat(read(lines("t\ta\t{'lon':1,'lat':2}", "t\ta\t{'lon':1,'lat':3}")).said)
        .last()
        .asString()
        .contains("--id-field @key");
    assertThatThrownBy(
            () ->
                read(
                    lines(
                        "{'gps':{'lon':{'scale':2,'value':'F4k='},'lat':{'scale':2,'value':'F4k='}}}")))
        .hasMessageContaining("decimal.handling.mode");
  }
}
