package io.kcenter.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.detect.Purpose;
import io.kcenter.formats.detect.ReadOptions;
import io.kcenter.formats.detect.TopicDetector;
import io.kcenter.formats.detect.TopicReading;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.MessageParser;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.TopicRecord;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Avro as Apache Avro's own writer encodes it, against a local server that follows the registry's
 * documented API.
 */
class RegistryTest {
  private static final String VAN =
      "{'type':'record','name':'Van','fields':[{'name':'id','type':'string'},{'name':'lat','type':'double'},{'name':'lon','type':['null','double']}]}";
  private static final String SECRET = "user:pass word";

  private final Map<String, String> answers = new ConcurrentHashMap<>();
  private final AtomicInteger requests = new AtomicInteger();
  private final AtomicInteger failuresLeft = new AtomicInteger();
  private HttpServer server;
  private WireFormat wire;

  @BeforeEach
  void startRegistry() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/registry/", this::answer);
    server.start();
    wire = connect("/registry", SECRET);
  }

  @AfterEach
  void stopRegistry() {
    server.stop(0);
  }

  private WireFormat connect(String path, String userInfo) {
    return new WireFormat(
        JsonInput.DEFAULT,
        new SchemaRegistry(
            "http://127.0.0.1:" + server.getAddress().getPort() + path,
            userInfo,
            Duration.ofSeconds(1)));
  }

  private void answer(HttpExchange exchange) throws IOException {
    requests.incrementAndGet();
    String path = exchange.getRequestURI().getPath().substring("/registry".length());
    String found =
        answers.getOrDefault(path + "?" + exchange.getRequestURI().getQuery(), answers.get(path));
    boolean allowed =
        ("Basic " + Base64.getEncoder().encodeToString(SECRET.getBytes(UTF_8)))
            .equals(exchange.getRequestHeaders().getFirst("Authorization"));
    int status =
        !allowed ? 401 : failuresLeft.getAndDecrement() > 0 ? 500 : found == null ? 404 : 200;
    byte[] body =
        (status == 200 ? found : "{\"error_code\":" + (status == 404 ? 40403 : status) + "}")
            .getBytes(UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private static String quoted(String json) {
    return json.replace('\'', '"');
  }

  private static ObjectNode entry(String schema) {
    return JsonNodeFactory.instance.objectNode().put("schema", quoted(schema));
  }

  /**
   * Registers a schema, and returns a value that is given in Avro's JSON encoding as a serializer
   * would send it.
   */
  private byte[] avro(int id, String schema, String value) throws IOException {
    answers.put("/schemas/ids/" + id, entry(schema).toString());
    Schema parsed = new Schema.Parser().parse(quoted(schema));
    Object datum =
        new GenericDatumReader<Object>(parsed)
            .read(null, DecoderFactory.get().jsonDecoder(parsed, quoted(value)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new GenericDatumWriter<Object>(parsed)
        .write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return framed(id, bytes.toByteArray());
  }

  private static byte[] framed(int id, byte[] body) {
    return ByteBuffer.allocate(5 + body.length).put((byte) 0).putInt(id).put(body).array();
  }

  private static TopicRecord record(byte[] key, byte[] value) {
    return new TopicRecord("t", 0, 0, key, value, 5, null, null);
  }

  private byte[] van() throws IOException {
    return avro(1, VAN, "{'id':'a','lat':60.5,'lon':{'double':10.5}}");
  }

  /** Reads keys and values, in turn, as a job does that has sampled the first value. */
  private List<String> read(byte[]... keysAndValues) {
    TopicReading reading =
        new TopicDetector(
                List.of("t"), ReadOptions.DETECT, new Purpose(null, false, false), line -> {})
            .detect(List.of(record(null, keysAndValues[1])), wire);
    MessageParser parser =
        new MessageParser(
            new EventParser(reading.values(), Receiver.with(reading.namedMetric())),
            JsonInput.DEFAULT,
            MessageParser.Content.ANY,
            wire,
            reading.records());
    List<String> seen = new ArrayList<>(List.of(reading.metric()));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      parser.parse(
          record(keysAndValues[i], keysAndValues[i + 1]),
          new EventSink() {
            @Override
            public void event(Event<double[]> event) {
              seen.add(
                  event instanceof Event.Insert<double[]> insert
                      ? "+" + insert.id() + Arrays.toString(insert.point())
                      : "-" + ((Event.Delete<double[]>) event).id());
            }

            @Override
            public void reject(Reject reject) {
              seen.add(reject.reason());
            }

            @Override
            public void notice(String text) {}
          });
    }
    return seen;
  }

  @Test
  void schemasMayEvolveAndAreFetchedOnce() throws IOException {
    byte[] later =
        avro(
            2,
            "{'type':'record','name':'Van','fields':[{'name':'speed','type':'int'},{'name':'lon','type':'float'},{'name':'latitude','aliases':['lat'],'type':'double'},{'name':'id','type':'string'}]}",
            "{'speed':3,'lon':11,'latitude':61,'id':'b'}");
    assertThat(read(null, van(), null, later, null, van(), avro(3, "'string'", "'a'"), null))
        .containsExactly("haversine", "+a[10.5, 60.5]", "+b[11.0, 61.0]", "+a[10.5, 60.5]", "-a");
    assertThat(requests).hasValue(3);
  }

  @Test
  void logicalTypesBecomeWhatTheyMean() throws Exception {
    byte[] message =
        avro(
            1,
            "{'type':'record','name':'R','fields':["
                + "{'name':'d','type':{'type':'bytes','logicalType':'decimal','precision':9,'scale':2}},"
                + "{'name':'t','type':{'type':'long','logicalType':'timestamp-micros'}},"
                + "{'name':'day','type':{'type':'int','logicalType':'date'}}]}",
            "{'d':'\\u00ff\\u0006','t':1500000,'day':31}");
    assertThat(wire.value(record(null, message)))
        .hasToString(quoted("{'d':-2.50,'t':'1970-01-01T00:00:01.500Z','day':'1970-02-01'}"));
  }

  @Test
  void aDebeziumEnvelopeWithAReferenceAndAnAvroKey() throws IOException {
    String envelope =
        "{'type':'record','name':'Envelope','fields':[{'name':'before','type':['null',%s]},{'name':'after','type':['null','Van']},{'name':'op','type':'string'}]}";
    String row = "{'Van':{'id':'a','lat':60.5,'lon':{'double':10.5}}}";
    byte[] create =
        avro(1, envelope.formatted(VAN), "{'before':null,'after':" + row + ",'op':'c'}");
    byte[] delete =
        avro(1, envelope.formatted(VAN), "{'before':" + row + ",'after':null,'op':'d'}");
    ObjectNode referring = entry(envelope.formatted("'Van'"));
    referring
        .putArray("references")
        .addObject()
        .put("name", "Van")
        .put("subject", "van row")
        .put("version", 4);
    answers.put("/schemas/ids/1", referring.toString());
    answers.put("/subjects/van row/versions/4", entry(VAN).toString());
    byte[] key =
        avro(
            2,
            "{'type':'record','name':'Key','fields':[{'name':'id','type':'string'}]}",
            "{'id':'a'}");
    assertThat(read(key, create, key, delete, key, null, key, create, key, null))
        .containsExactly("haversine", "+a[10.5, 60.5]", "-a", "+a[10.5, 60.5]", "-a");
  }

  @Test
  void anUnknownIdIsARejectAndProtobufIsNamed() throws IOException {
    answers.put(
        "/schemas/ids/7", entry("syntax = 'proto3';").put("schemaType", "PROTOBUF").toString());
    byte[] protobuf = framed(7, new byte[] {0, 8, 1});
    assertThat(read(null, van(), null, framed(99, new byte[] {2}), null, protobuf))
        .containsExactly("haversine", "+a[10.5, 60.5]", "unknown-schema", "malformed");
    assertThatThrownBy(() -> read(null, protobuf))
        .isInstanceOf(UnreadableInput.class)
        .hasMessageContaining("Protobuf");
  }

  @Test
  void jsonBehindTheHeaderNeedsNoRegistryButAvroDoes() throws IOException {
    wire = new WireFormat(JsonInput.DEFAULT, null);
    assertThat(
            read(
                null,
                framed(8, quoted("{'id':'a','lat':1,'lon':2}").getBytes(UTF_8)),
                framed(9, quoted("'a'").getBytes(UTF_8)),
                null))
        .containsExactly("haversine", "+a[2.0, 1.0]", "-a");
    assertThatThrownBy(() -> read(null, van())).hasMessageContaining("--schema-registry");
  }

  @Test
  void aRegistryThatFailsIsRetriedAndNeverCausesAReject() throws IOException {
    byte[] van = van();
    failuresLeft.set(2);
    assertThat(read(null, van)).endsWith("+a[10.5, 60.5]");
    failuresLeft.set(1000);
    assertThatThrownBy(() -> read(null, van, null, framed(2, new byte[1])))
        .isInstanceOf(RegistryUnavailable.class)
        .hasMessageContaining("HTTP 500");
    assertThatThrownBy(() -> connect("/elsewhere", SECRET).value(record(null, van)))
        .isInstanceOf(RegistryUnavailable.class)
        .hasMessageContaining("check the address");
    assertThatThrownBy(() -> connect("/registry", "user:wrong").value(record(null, van)))
        .hasMessageContaining("--schema-registry-auth")
        .message()
        .doesNotContain("wrong");
  }

  @Test
  void fuzzedMessagesGiveAnEventOrAReject() throws IOException {
    byte[] seed =
        avro(
            1,
            "{'type':'record','name':'R','fields':[{'name':'id','type':'string'},{'name':'embedding','type':{'type':'array','items':'float'}},"
                + "{'name':'none','type':{'type':'array','items':'null'}},{'name':'tags','type':{'type':'map','values':['null','bytes']}},"
                + "{'name':'t','type':{'type':'long','logicalType':'local-timestamp-millis'}},{'name':'next','type':['null','R']}]}",
            "{'id':'a','embedding':[1,2],'none':[null],'tags':{'k':{'bytes':'v'}},'t':1700000000000,'next':null}");
    Random random = new Random(1);
    byte[][] messages = new byte[2 * 5000][];
    for (int i = 1; i < messages.length; i += 2) {
      messages[i] =
          Arrays.copyOf(
              seed,
              i > 1 && random.nextInt(5) == 0 ? 6 + random.nextInt(2 * seed.length) : seed.length);
      for (int change = i == 1 ? 0 : random.nextInt(4); change > 0; change--) {
        messages[i][5 + random.nextInt(messages[i].length - 5)] = (byte) random.nextInt();
      }
    }
    assertThat(read(messages)).hasSize(1 + 5000).contains("malformed", "+a[1.0, 2.0]");
  }

  @Test
  @Timeout(30)
  void aReplyWhoseBodyStallsEndsWithTheTimeout() throws IOException {
    server.createContext(
        "/stalls/",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().write('{');
          exchange.getResponseBody().flush();
        });
    TopicRecord van = record(null, van());
    assertThatThrownBy(() -> connect("/stalls", SECRET).value(van))
        .isInstanceOf(RegistryUnavailable.class)
        .hasMessageContaining("no whole reply");
  }

  @Test
  void aBinaryKeyThatStartsWithAZeroIsOnlyAKey() throws IOException {
    byte[] van = van();
    for (String hex :
        List.of("004f1c2a9b7e4d0f8a31c55e02d6b7aa", "00000000019b4d0f8a31c55e02d6b7aa")) {
      byte[] uuid = HexFormat.of().parseHex(hex);
      assertThat(wire.key(record(uuid, van))).isEqualTo(uuid);
      assertThat(read(uuid, van)).endsWith("+a[10.5, 60.5]");
    }
  }

  @Test
  void anIdIsLookedUpInTheContextOfItsSubjectAndSoAreItsReferences() throws IOException {
    byte[] van = van();
    ObjectNode referring = entry("'Van'").put("subject", ":.fleet:t-value");
    referring.putArray("references").addObject().put("subject", "van").put("version", 1);
    answers.put("/schemas/ids/1?subject=t-value", referring.toString());
    answers.put("/subjects/:.fleet:van/versions/1", entry(VAN).toString());
    // The default context has other schemas under the same names.
    answers.put("/schemas/ids/1", entry("'string'").toString());
    answers.put("/subjects/van/versions/1", entry("'string'").toString());
    assertThat(read(null, van)).endsWith("+a[10.5, 60.5]");
  }

  @Test
  void aSubjectThatTheRegistryDoesNotKnowDoesNoHarm() throws IOException {
    server.createContext(
        "/strict/",
        exchange -> {
          if (exchange.getRequestURI().getQuery() != null) {
            exchange.sendResponseHeaders(404, -1);
          } else {
            byte[] body = entry(VAN).toString().getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
          exchange.close();
        });
    wire = connect("/strict", SECRET);
    assertThat(read(null, van())).endsWith("+a[10.5, 60.5]");
  }

  @Test
  void aHeaderMayNameTheSchemaByItsGuid() throws Exception {
    byte[] prefixed = van();
    byte[] bare = Arrays.copyOfRange(prefixed, 5, prefixed.length);
    answers.put("/schemas/guids/00000000-0000-0007-0000-000000000009", entry(VAN).toString());
    byte[] guid = ByteBuffer.allocate(17).put((byte) 1).putLong(7).putLong(9).array();
    TopicRecord named = new TopicRecord("t", 0, 0, bare, bare, 5, guid, guid);
    JsonNode expected = wire.value(record(null, prefixed));
    assertThat(wire.value(named)).isEqualTo(expected);
    assertThat(wire.key(named)).asString(UTF_8).isEqualTo(expected.toString());
    assertThatThrownBy(() -> new WireFormat(JsonInput.DEFAULT, null).value(named))
        .hasMessageContaining("--schema-registry");
    assertThatThrownBy(
            () -> wire.value(new TopicRecord("t", 0, 0, null, bare, 5, null, new byte[] {1, 2})))
        .hasMessageContaining("neither an id nor a GUID");
  }

  @Test
  void aRedirectIsFollowedOnlyToAHostThatWasNamed() throws IOException {
    HttpServer front =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    String registry = "http://127.0.0.1:" + server.getAddress().getPort();
    front.createContext(
        "/",
        exchange -> {
          exchange
              .getResponseHeaders()
              .add("Location", registry + "/registry" + exchange.getRequestURI());
          exchange.sendResponseHeaders(307, -1);
          exchange.close();
        });
    front.start();
    try {
      String address = "http://127.0.0.1:" + front.getAddress().getPort();
      byte[] van = van();
      wire = new WireFormat(JsonInput.DEFAULT, new SchemaRegistry(address, SECRET, Duration.ZERO));
      assertThatThrownBy(() -> read(null, van))
          .hasMessageContaining("redirects to " + registry + ",");
      assertThat(requests).hasValue(0);
      wire =
          new WireFormat(
              JsonInput.DEFAULT,
              new SchemaRegistry(address + "," + registry, SECRET, Duration.ZERO));
      assertThat(read(null, van)).endsWith("+a[10.5, 60.5]");
    } finally {
      front.stop(0);
    }
  }
}
