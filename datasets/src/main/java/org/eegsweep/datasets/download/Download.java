package org.eegsweep.datasets.download;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.common.Sha256;
import org.eegsweep.datasets.formats.arrays.ArrayFile;

/**
 * Downloads a data set's files into a folder. A file gets its final name only once it is complete
 * and verified.
 *
 * @param timeout for connecting, and for each wait for more bytes
 */
public record Download(DownloadSource source, FileSystem system, Path folder, Duration timeout) {
  private static final String SUMS = "SHA256SUMS.txt";
  private static final Pattern SUM =
      Pattern.compile("(?m)^(\\p{XDigit}{64})[ \\t]+\\*?(?:\\./)?(\\S+)");
  private static final int MAX_SUMS_BYTES = 1 << 24;
  private static final int ATTEMPTS = 3;

  /** Receives progress updates. */
  public interface Listener {
    /** {@code total} is -1 if the server does not report the file's size. */
    void progress(String file, long bytes, long total);

    void done(String file);
  }

  /** Downloads the files that are not in the folder yet, and returns their number. */
  public int fetch(List<String> files, Listener listener) throws IOException, InterruptedException {
    Map<String, String> sums = sums();
    int fetched = 0;
    for (String file : files) {
      Optional<String> sum = Optional.ofNullable(sums.get(file));
      ResumableTransfer transfer =
          new ResumableTransfer(
              source.home().resolve(file), system, new Path(folder, file), timeout);
      if (system.exists(transfer.target())) {
        if (fault(transfer.target(), sum).isPresent()) {
          throw new BadInput(
              "Cannot keep %s: it is not the published file. Move it away, and download again."
                  .formatted(transfer.target()));
        }
        continue;
      }
      try {
        if (sum.isEmpty() && source.sums()) {
          throw new IOException(SUMS + " does not list it");
        }
        bring(transfer, (bytes, total) -> listener.progress(file, bytes, total));
        Optional<String> fault = fault(transfer.part(), sum);
        if (fault.isPresent()) {
          transfer.discard();
          throw new IOException(fault.orElseThrow());
        }
        transfer.commit();
      } catch (IOException e) {
        throw failed(file, e);
      }
      listener.done(file);
      fetched++;
    }
    return fetched;
  }

  /**
   * Runs a transfer with retries. An attempt that gets further than all earlier ones resets the
   * count of failures.
   */
  private static void bring(ResumableTransfer transfer, ResumableTransfer.Watcher watcher)
      throws IOException, InterruptedException {
    long furthest = transfer.had();
    for (int failures = 0; ; ) {
      try {
        transfer.attempt(watcher);
        return;
      } catch (HttpReply.Refused e) {
        throw e;
      } catch (IOException e) {
        failures = transfer.had() > furthest ? 0 : failures + 1;
        furthest = Math.max(furthest, transfer.had());
        if (failures == ATTEMPTS) {
          throw e;
        }
        Thread.sleep(transfer.timeout().toMillis() * failures / 30);
      }
    }
  }

  private Map<String, String> sums() throws IOException {
    Map<String, String> sums = new HashMap<>();
    try (HttpReply reply = HttpReply.get(source.home().resolve(SUMS), Map.of(), timeout)) {
      if (reply.status() == 200 || source.sums()) {
        SUM.matcher(TextDecoder.decode(reply.body().readNBytes(MAX_SUMS_BYTES)))
            .results()
            .forEach(line -> sums.put(line.group(2), line.group(1)));
      }
    } catch (IOException e) {
      if (source.sums()) {
        throw failed(SUMS, e);
      }
    }
    return sums;
  }

  /**
   * Returns the reason why a file is invalid, if any. Without a checksum, checks for a MAT header,
   * which at least rejects a login page or an error page.
   */
  private Optional<String> fault(Path file, Optional<String> sum) throws IOException {
    try (InputStream in = system.open(file)) {
      if (sum.isEmpty()) {
        return ArrayFile.isMat(in.readNBytes(1024))
            ? Optional.empty()
            : Optional.of("it is not a MAT file");
      }
      Sha256 sha = new Sha256();
      byte[] block = new byte[1 << 16];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        sha.add(block, count);
      }
      return sha.hex().equalsIgnoreCase(sum.orElseThrow())
          ? Optional.empty()
          : Optional.of("its checksum differs from the published one");
    }
  }

  private IOException failed(String file, IOException e) {
    String why =
        e instanceof java.net.UnknownHostException
            ? "the host is not known"
            : String.valueOf(e.getMessage());
    return new IOException(source.home().resolve(file) + ": " + why, e);
  }
}
