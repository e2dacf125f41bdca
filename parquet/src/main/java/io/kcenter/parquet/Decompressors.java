package io.kcenter.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Parquet's usual codecs, without the Hadoop classes that the library's own factory wants. */
final class Decompressors implements CompressionCodecFactory {
  /** Far above what any writer puts into a page. */
  private static final int LARGEST_PAGE = 512 << 20;

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return codec == CompressionCodecName.UNCOMPRESSED
            ? page
            : BytesInput.from(inflate(codec, page.toInputStream().readAllBytes(), size));
      }

      @Override
      public void decompress(ByteBuffer page, int packedSize, ByteBuffer out, int size)
          throws IOException {
        out.put(
            decompress(BytesInput.from(page.slice(page.position(), packedSize)), size)
                .toInputStream()
                .readAllBytes());
      }

      @Override
      public void release() {}
    };
  }

  private static byte[] inflate(CompressionCodecName codec, byte[] packed, int size)
      throws IOException {
    if (size < 0 || size > LARGEST_PAGE) {
      throw new IOException("a page claims to have " + size + " bytes");
    }
    byte[] page = new byte[size];
    int length =
        size == 0
            ? 0
            : switch (codec) {
              case SNAPPY ->
                  new SnappyDecompressor().decompress(packed, 0, packed.length, page, 0, size);
              case ZSTD ->
                  new ZstdDecompressor().decompress(packed, 0, packed.length, page, 0, size);
              case LZ4_RAW ->
                  new Lz4Decompressor().decompress(packed, 0, packed.length, page, 0, size);
              case GZIP -> fill(page, new GZIPInputStream(new ByteArrayInputStream(packed)));
              case BROTLI -> fill(page, new BrotliInputStream(new ByteArrayInputStream(packed)));
              default ->
                  throw new IOException(
                      "its codec "
                          + codec
                          + " is not read; write it with snappy, zstd, gzip, brotli or lz4");
            };
    if (length != size) {
      throw new IOException("a page is shorter than it claims");
    }
    return page;
  }

  private static int fill(byte[] page, InputStream in) throws IOException {
    try (in) {
      return in.readNBytes(page, 0, page.length);
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
