package io.kcenter.formats.read;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file that is written once and then read in several places at a time, to turn columns
 * into rows in bounded memory.
 */
final class ScratchFile implements Closeable {
  private static final int BUFFER_BYTES = 2048;

  private final FileChannel file;
  final DataOutputStream out;

  ScratchFile() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("kcenter-columns", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
  }

  /** Returns how much has been written, all of which can now be read. */
  long length() throws IOException {
    out.flush();
    return file.size();
  }

  DataInputStream readFrom(long start) {
    return new DataInputStream(
        new BufferedInputStream(
            new InputStream() {
              private long position = start;

              @Override
              public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = file.read(ByteBuffer.wrap(buffer, offset, length), position);
                position += Math.max(0, count);
                return count;
              }

              @Override
              public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
              }
            },
            BUFFER_BYTES));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
