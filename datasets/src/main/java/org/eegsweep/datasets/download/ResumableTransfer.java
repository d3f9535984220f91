package org.eegsweep.datasets.download;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Downloads one file to a hidden partial file beside its target, resuming from the bytes already
 * there. A second hidden file keeps the server's version tag, so that parts of two versions are
 * never joined.
 */
record ResumableTransfer(URI address, FileSystem system, Path target, Duration timeout) {
  private static final long MAX_BYTES = 8L << 30;
  private static final int PARTIAL = 206;
  private static final int PAST_THE_END = 416;
  private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");

  /** Receives the number of bytes downloaded so far, and the total (-1 if it is unknown). */
  interface Watcher {
    void at(long bytes, long total);
  }

  Path part() {
    return hidden("part");
  }

  long had() throws IOException {
    return system.exists(part()) ? system.getFileStatus(part()).getLen() : 0;
  }

  /** Makes one request. If this method returns normally, the partial file is complete. */
  void attempt(Watcher watcher) throws IOException {
    long had = had();
    try (HttpReply reply = HttpReply.get(address, resuming(had), timeout)) {
      Matcher range = RANGE.matcher(reply.header("Content-Range"));
      boolean resumed =
          reply.status() == PARTIAL && range.matches() && Long.parseLong(range.group(1)) == had;
      if (!resumed && (reply.status() == PARTIAL || reply.status() == PAST_THE_END)) {
        discard();
        throw new IOException("the server cannot go on from byte " + had);
      }
      long total =
          resumed ? Long.parseLong(range.group(2)) : reply.connection().getContentLengthLong();
      if (total < 0
          && !reply.header("Transfer-Encoding").equalsIgnoreCase("chunked")
          && reply.status() < 300) {
        throw new HttpReply.Refused(
            "the server gives no length, so a cut-off file would look whole");
      }
      long done = resumed ? had : 0;
      try (InputStream in = reply.body();
          OutputStream out = done > 0 ? append() : begin(reply.version())) {
        byte[] block = new byte[1 << 16];
        for (int count = in.read(block); count >= 0; count = in.read(block)) {
          done += count;
          if (Math.max(done, total) > MAX_BYTES) {
            throw new HttpReply.Refused("it has more than 8 GiB");
          }
          out.write(block, 0, count);
          watcher.at(done, total);
        }
      }
      if (had() != done) {
        discard();
        throw new HttpReply.Refused("another download is writing the same file");
      } else if (total >= 0 && done != total) {
        throw new IOException("the connection ended after %s of %s bytes".formatted(done, total));
      }
    }
  }

  void commit() throws IOException {
    if (!system.rename(part(), target)) {
      throw new IOException("it cannot be renamed to " + target);
    }
    discard();
  }

  void discard() throws IOException {
    system.delete(part(), false);
    system.delete(hidden("version"), false);
  }

  private Map<String, String> resuming(long had) throws IOException {
    if (had == 0 || !system.exists(hidden("version"))) {
      return Map.of();
    }
    try (InputStream in = system.open(hidden("version"))) {
      String version = new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
      String range = "bytes=" + had + "-";
      return version.matches("[ -~]+")
          ? Map.of("Range", range, "If-Range", version)
          : Map.of("Range", range);
    }
  }

  private OutputStream begin(String version) throws IOException {
    discard();
    try (OutputStream out = system.create(hidden("version"))) {
      out.write(version.getBytes(StandardCharsets.ISO_8859_1));
    }
    return system.create(part());
  }

  private OutputStream append() throws IOException {
    try {
      return system.append(part());
    } catch (UnsupportedOperationException e) {
      discard();
      throw new IOException("this file system cannot go on with a file", e);
    }
  }

  private Path hidden(String suffix) {
    return new Path(target.getParent(), "." + target.getName() + "." + suffix);
  }
}
