package io.kcenter.formats.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.MessageDecoder;
import io.kcenter.formats.parse.MessageParser;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.registry.WireFormat;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** All that comes of detecting and reading one input. */
public final class Transcript implements EventSink {
  /** Events and rejects, in the input's order. */
  final List<Object> records = new ArrayList<>();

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
    Transcript out = new Transcript();
    ReadOptions options = flags.readOptions();
    List<byte[]> values = messages.stream().map(message -> message.getBytes(UTF_8)).toList();
    MessageDecoder decoder = new WireFormat(options.json(), null);
    TopicReading reading =
        new TopicDetector(List.of("topic"), options, flags.purpose(false), out::notice)
            .detect(values, decoder);
    out.metric = reading.namedMetric().name();
    MessageParser parser =
        new MessageParser(
            new EventParser(reading.values(), Receiver.with(reading.namedMetric())),
            options.json(),
            MessageParser.Content.ANY,
            decoder,
            reading.records());
    for (int offset = 0; offset < values.size(); offset++) {
      parser.parse(null, values.get(offset), -1, new Origin("topic/0", offset), out);
    }
    return out;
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
