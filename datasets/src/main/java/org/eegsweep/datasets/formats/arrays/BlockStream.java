package org.eegsweep.datasets.formats.arrays;

import java.io.IOException;
import java.io.InputStream;

/** An input stream whose subclasses implement only the bulk read. */
abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] into, int offset, int most) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
  }
}
