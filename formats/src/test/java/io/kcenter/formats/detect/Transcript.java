package io.kcenter.formats.detect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.MessageDecoder;
import io.kcenter.formats.parse.MessageParser;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.TopicRecord;
import io.kcenter.formats.registry.WireFormat;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that comes of detecting and reading one input. */
public final class Transcript implements EventSink {
  /** Events and rejects, in the input's order. */
  public final List<Object> records = new ArrayList<>();

  /** Notices and rejects, as a user is told of them. */
  final List<String> said = new ArrayList<>();

  String metric;

  private Transcript() {}

  public static Transcript ofFile(Path file, Flags flags) {
    Transcript out = new Transcript();
    FormatDetector detected = FormatDetector.of(file.toString(), flags.readOptions());
    out.metric = detected.metric(flags.metric()).name();
    detected.plan(flags.purpose(detected.hasTimes()), "", out::notice).forEach(out);
    return out;
  }

  /** Reads the values of one partition, which have no record keys. */
  static Transcript ofTopic(List<String> messages, Flags flags) {
    return ofLines(
        messages.stream().map(message -> "topic\t\t" + message).toList(), Integer.MAX_VALUE, flags);
  }

  /**
   * Reads lines of a topic, a key and a value, with tabs between them, after sampling some. An
   * empty key or value is none.
   */
  static Transcript ofLines(List<String> lines, int sampled, Flags flags) {
    Transcript out = new Transcript();
    ReadOptions options = flags.readOptions();
    List<TopicRecord> records = new ArrayList<>();
    for (String line : lines) {
      String[] cells = line.split("\t", 3);
      records.add(record(cells[0], records.size(), cells[1], cells[2]));
    }
    MessageDecoder decoder = new WireFormat(options.json(), null);
    TopicReading detected =
        new TopicDetector(
                records.stream().map(TopicRecord::topic).distinct().toList(),
                options,
                flags.purpose(false),
                out::notice)
            .detect(records.stream().limit(sampled).toList(), decoder);
    assertThat(TopicReading.fromJson(detected.toJson()).values().rowNames())
        .isEqualTo(detected.values().rowNames());
    return out.read(records, detected, options);
  }

  private Transcript read(List<TopicRecord> topic, TopicReading reading, ReadOptions options) {
    metric = reading.namedMetric().name();
    MessageParser parser =
        new MessageParser(
            new EventParser(reading.values(), Receiver.with(reading.namedMetric())),
            options.json(),
            MessageParser.Content.ANY,
            new WireFormat(options.json(), null),
            reading.records());
    topic.forEach(record -> parser.parse(record, this));
    return this;
  }

  static TopicRecord record(String topic, long offset, String key, String value) {
    return new TopicRecord(topic, 0, offset, bytes(key), bytes(value), -1, null, null);
  }

  private static byte[] bytes(String cell) {
    return cell.isEmpty() ? null : cell.getBytes(UTF_8);
  }

  /** Returns the points that are left, by their ids, with any key before a slash. */
  Map<String, List<Double>> live() {
    Map<String, List<Double>> live = new TreeMap<>();
    for (Event<double[]> event : events()) {
      String key = event.key().equals(Event.DEFAULT_KEY) ? "" : event.key() + "/";
      if (event instanceof Event.Insert<double[]> insert) {
        live.put(key + insert.id(), Arrays.stream(insert.point()).boxed().toList());
      } else if (event instanceof Event.Delete<double[]> delete) {
        live.remove(key + delete.id());
      } else {
        live.clear();
      }
    }
    return live;
  }

  /** Returns "insert", or the reason of the reject, for each record. */
  public List<String> outcomes() {
    return records.stream()
        .map(record -> record instanceof Reject reject ? reject.reason() : "insert")
        .toList();
  }

  @SuppressWarnings("unchecked")
  List<Event<double[]>> events() {
    return records.stream()
        .filter(Event.class::isInstance)
        .map(record -> (Event<double[]>) record)
        .toList();
  }

  @Override
  public void event(Event<double[]> event) {
    records.add(event);
  }

  @Override
  public void reject(Reject reject) {
    records.add(reject);
    said.add(reject.reason() + ": " + reject.message());
  }

  @Override
  public void notice(String text) {
    said.add(text);
  }
}
