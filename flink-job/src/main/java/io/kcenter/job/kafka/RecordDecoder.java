package io.kcenter.job.kafka;

import io.kcenter.formats.parse.MessageParser;
import io.kcenter.job.records.EitherSink;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Hands the Kafka source's records to a parser. */
public record RecordDecoder(MessageParser parser)
    implements KafkaRecordDeserializationSchema<Either<Reject, Event<double[]>>> {
  @Override
  public TypeInformation<Either<Reject, Event<double[]>>> getProducedType() {
    return EitherSink.type();
  }

  @Override
  public void deserialize(
      ConsumerRecord<byte[], byte[]> record, Collector<Either<Reject, Event<double[]>>> out) {
    Origin origin = new Origin(record.topic() + "/" + record.partition(), record.offset());
    parser.parse(
        record.key(), record.value(), record.timestamp(), origin, new EitherSink(out::collect));
  }
}
