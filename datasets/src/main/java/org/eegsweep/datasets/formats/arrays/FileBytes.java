package org.eegsweep.datasets.formats.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FSDataInputStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * Random access to a file's bytes. The file is opened on demand, and closed at the end of each
 * {@link #use}.
 */
final class FileBytes implements ByteSource {
  private static final int BUFFER = 1 << 16;

  private final DataFile file;
  private final byte[] buffer = new byte[BUFFER];
  private long start;
  private int filled;
  private @Nullable FSDataInputStream in;
  private @Nullable SequentialBytes active;

  FileBytes(DataFile file) {
    this.file = file;
  }

  DataFile file() {
    return file;
  }

  long size() {
    return file.size();
  }

  synchronized <T> T use(Supplier<T> work) {
    try {
      T result = work.get();
      activate(null);
      return result;
    } finally {
      close();
    }
  }

  /**
   * Makes {@code next} the only open sequential stream. The previous one is verified and closed.
   */
  void activate(@Nullable SequentialBytes next) {
    if (active != null) {
      active.verify();
      active.close();
    }
    active = next;
  }

  /**
   * Throws unless the file contains this range, so that a false declared size allocates nothing.
   */
  void require(long at, long count) {
    if (at < 0 || count < 0 || at > size() - count) {
      throw file.damaged("it is cut off, or claims more than its %s bytes".formatted(size()));
    }
  }

  @Override
  public byte[] read(long at, int count) {
    require(at, count);
    return ByteSource.super.read(at, count);
  }

  @Override
  public void read(long at, byte[] into, int count) {
    read(at, into, 0, count);
  }

  private void read(long at, byte[] into, int offset, int count) {
    require(at, count);
    if (count >= BUFFER / 2) {
      fetch(at, into, offset, count);
      return;
    }
    if (at < start || at + count > start + filled) {
      int length = (int) Math.min(BUFFER, size() - at);
      filled = 0;
      fetch(at, buffer, 0, length);
      start = at;
      filled = length;
    }
    System.arraycopy(buffer, (int) (at - start), into, offset, count);
  }

  /** A stream over a range of the file. */
  InputStream stream(long from, long length) {
    require(from, length);
    return new BlockStream() {
      private long done;

      @Override
      public int read(byte[] into, int offset, int most) {
        int count = (int) Math.min(most, length - done);
        FileBytes.this.read(from + done, into, offset, count);
        done += count;
        return count == 0 && most > 0 ? -1 : count;
      }
    };
  }

  private void fetch(long at, byte[] into, int offset, int count) {
    try {
      if (in == null) {
        in = file.system().open(file.status().getPath());
      }
      in.seek(at);
      in.readFully(into, offset, count);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void close() {
    if (active != null) {
      active.close();
      active = null;
    }
    FSDataInputStream open = in;
    in = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private BadInput unreadable(IOException e) {
    return new BadInput(
        "Cannot read %s: %s. Check that it is there and readable."
            .formatted(file.name(), e.getMessage()),
        e);
  }
}
