package io.kcenter.job.kafka;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.parse.MessageParser;
import io.kcenter.formats.parse.TopicRecord;
import io.kcenter.formats.registry.RegistryUnavailable;
import io.kcenter.job.records.EitherSink;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Hands the Kafka source's records to a parser, and reports any that are missing between them. */
public record RecordDecoder(MessageParser parser, LostRecords lost, EarlierRecords earlier)
    implements KafkaRecordDeserializationSchema<Either<Reject, Event<double[]>>> {
  static Origin origin(TopicPartition partition, long offset) {
    return TopicRecord.originAt(partition.topic(), partition.partition(), offset);
  }

  static TopicRecord plain(ConsumerRecord<byte[], byte[]> record) {
    return new TopicRecord(
        record.topic(),
        record.partition(),
        record.offset(),
        record.key(),
        record.value(),
        record.timestamp(),
        header(record, "__key_schema_id"),
        header(record, "__value_schema_id"));
  }

  private static byte @Nullable [] header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null ? null : header.value();
  }

  @Override
  public TypeInformation<Either<Reject, Event<double[]>>> getProducedType() {
    return EitherSink.type();
  }

  @Override
  public void deserialize(
      ConsumerRecord<byte[], byte[]> record, Collector<Either<Reject, Event<double[]>>> out) {
    EventSink sink = new EitherSink(out::collect);
    TopicPartition partition = new TopicPartition(record.topic(), record.partition());
    lost.onRecord(partition, record.offset(), record.timestamp(), sink::reject);
    try {
      if (record.value() == null) {
        earlier.recallIfNeeded(partition, record.offset(), parser);
      }
      parser.parse(plain(record), sink);
    } catch (RegistryUnavailable e) {
      // It has been retried already, and the record is read again when the job is resumed.
      throw new SuppressRestartsException(e);
    }
  }
}
