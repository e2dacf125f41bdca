package io.kcenter.job.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * How far a checkpoint has come in a file.
 *
 * @param count the records emitted from an input, or the bytes written to an output
 * @param file a checksum that tells that file from another
 */
public record FilePosition(long count, long file) implements SourceSplit {
  static final FilePosition START = new FilePosition(0, 0);

  static final SimpleVersionedSerializer<FilePosition> SERIALIZER =
      new SimpleVersionedSerializer<>() {
        @Override
        public int getVersion() {
          return 1;
        }

        @Override
        public byte[] serialize(FilePosition position) {
          return ByteBuffer.allocate(2 * Long.BYTES)
              .putLong(position.count())
              .putLong(position.file())
              .array();
        }

        @Override
        public FilePosition deserialize(int version, byte[] bytes) throws IOException {
          if (version != getVersion() || bytes.length != 2 * Long.BYTES) {
            throw new IOException(
                "cannot read a file position of version "
                    + version
                    + " and "
                    + bytes.length
                    + " bytes");
          }
          ByteBuffer buffer = ByteBuffer.wrap(bytes);
          return new FilePosition(buffer.getLong(), buffer.getLong());
        }
      };

  @Override
  public String splitId() {
    return "file";
  }
}
