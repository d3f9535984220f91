package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** A file's content, written to a stream on demand. */
@FunctionalInterface
public interface FileContent {
  void writeTo(OutputStream out) throws IOException;

  static FileContent of(byte[] bytes) {
    return out -> out.write(bytes);
  }

  static FileContent of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }
}
