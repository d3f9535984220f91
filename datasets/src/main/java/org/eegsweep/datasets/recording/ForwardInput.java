package org.eegsweep.datasets.recording;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * Reads a file from its start to its end, unpacking it if it is gzipped. A read past the end throws
 * an {@link EOFException}.
 */
public final class ForwardInput {
  /** The most that one read may take. */
  public static final int MAX_BYTES = 1 << 28;

  private static final int BUFFER = 1 << 16;

  /** A function that reads from the open file. */
  public interface Reading<T> {
    T from(ForwardInput in) throws IOException;
  }

  private final DataFile file;
  private final InputStream in;
  private final boolean packed;
  private final ByteOrder order;
  private long position;

  private ForwardInput(DataFile file, InputStream stored, ByteOrder order) throws IOException {
    this.file = file;
    this.order = order;
    packed = isPacked(file.head(2));
    in = new BufferedInputStream(packed ? new GZIPInputStream(stored, BUFFER) : stored, BUFFER);
  }

  public static <T> T read(DataFile file, ByteOrder order, Reading<T> reading) {
    return file.read(
        stored -> {
          ForwardInput input = new ForwardInput(file, stored, order);
          try {
            return reading.from(input);
          } finally {
            input.in.close();
          }
        });
  }

  /** Whether a file with these first bytes starts with the mark, once it is unpacked. */
  public static boolean starts(byte[] head, byte[] mark) {
    try (InputStream in =
        isPacked(head)
            ? new GZIPInputStream(new ByteArrayInputStream(head))
            : new ByteArrayInputStream(head)) {
      return Arrays.equals(in.readNBytes(mark.length), mark);
    } catch (IOException notGzip) {
      return false;
    }
  }

  public long position() {
    return position;
  }

  public boolean isAtEnd() throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }

  public ByteBuffer take(long count) throws IOException {
    return ByteBuffer.wrap(bytes(count)).order(order);
  }

  /** The next bytes. Memory grows only as they arrive, so a false length allocates nothing. */
  public byte[] bytes(long count) throws IOException {
    require(count);
    ReadLimits.check(file, (double) count, MAX_BYTES, "bytes in one block");
    byte[] bytes = in.readNBytes((int) count);
    position += bytes.length;
    if (bytes.length < count) {
      throw new EOFException("it is cut off");
    }
    return bytes;
  }

  /** Passes over bytes. If the file ends among them, the position is then at most its length. */
  public void skip(long count) throws IOException {
    long there = packed ? count : Math.min(count, file.size() - position);
    require(there);
    for (long left = there; left > 0; ) {
      long step = packed ? Math.min(left, BUFFER / 16) : left;
      in.skipNBytes(step);
      position += step;
      left -= step;
    }
    require(count - there);
  }

  private void require(long count) throws EOFException {
    if (count < 0) {
      throw file.damaged("a block's length is negative");
    }
    if (!packed && count > file.size() - position) {
      throw new EOFException("it is cut off");
    }
  }

  private static boolean isPacked(byte[] head) {
    return head.length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
  }
}
