package org.eegsweep.datasets.formats.arrays;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Supplier;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.eegsweep.core.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that can only be read sequentially, such as compressed data. Seeking backwards reopens the
 * stream.
 */
final class SequentialBytes implements ByteSource {
  /**
   * A read that stops within this many bytes only inspects a header, and is not worth verifying the
   * checksum for.
   */
  private static final int GLANCE = 1 << 12;

  private static final int BLOCK = 1 << 15;

  private final FileBytes store;
  private final long packed;
  private final Supplier<InputStream> opener;
  private @Nullable InputStream in;
  private long position;
  private boolean verified;

  /**
   * The opener's stream may verify a checksum at its end. {@code packed} is the number of bytes
   * that the data occupies in the file.
   */
  SequentialBytes(FileBytes store, long packed, Supplier<InputStream> opener) {
    this.store = store;
    this.packed = packed;
    this.opener = opener;
  }

  /** A stream that frees its inflater when it is closed. */
  static InputStream inflating(InputStream packed, Inflater inflater) {
    return new InflaterInputStream(packed, inflater, BLOCK) {
      @Override
      public void close() {
        inflater.end();
      }
    };
  }

  @Override
  public void read(long at, byte[] into, int count) {
    InputStream stream = in;
    if (stream == null || at < position) {
      store.activate(this);
      stream = new BufferedInputStream(opener.get(), BLOCK);
      in = stream;
      position = 0;
    }
    if (position < at) {
      // The JDK streams' own skip reads only 512 bytes at a time.
      byte[] scratch = new byte[(int) Math.min(BLOCK, at - position)];
      while (position < at) {
        take(stream, scratch, (int) Math.min(scratch.length, at - position));
      }
    }
    take(stream, into, count);
  }

  /** Reads the stream to its end, so that its checksum is verified. */
  void verify() {
    if (in != null && !verified && (position > GLANCE || packed < BLOCK)) {
      try {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw corrupt(e);
      }
      verified = true;
    }
  }

  void close() {
    try {
      if (in != null) {
        in.close();
      }
    } catch (IOException e) {
      throw corrupt(e);
    } finally {
      in = null;
    }
  }

  private void take(InputStream stream, byte[] into, int count) {
    try {
      if (stream.readNBytes(into, 0, count) < count) {
        throw store.file().damaged("an array is shorter than it claims");
      }
      position += count;
    } catch (IOException e) {
      throw corrupt(e);
    }
  }

  private BadInput corrupt(IOException e) {
    return store.file().damaged("an array is corrupt (" + e.getMessage() + ")");
  }
}
