package org.eegsweep.datasets.download;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.WrittenFiles;
import org.eegsweep.datasets.common.Sha256;
import org.eegsweep.datasets.recording.DataFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a server on loopback. */
class DownloadTest implements Download.Listener {
  private static final String RUN = "S001/S001R01.edf";
  private static final int HALF = 100_000;

  @TempDir Path folder;
  private final HttpServer server;
  private final List<String> ranges = new CopyOnWriteArrayList<>();
  private volatile String content = "0123456789".repeat(2 * HALF / 10);
  private volatile String sums = sum(content);
  private volatile String version = "\"1\"";

  /** The server drops a connection at this byte, and is down for requests that start there. */
  private volatile int breaksAt = Integer.MAX_VALUE;

  DownloadTest() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Override
  public void progress(String file, long bytes, long total) {
    assertThat(folder.resolve(file)).doesNotExist();
  }

  @Override
  public void done(String file) {
    assertThat(folder.resolve(file)).exists();
  }

  @Test
  void fetchesOnceThroughARedirect() throws Exception {
    assertThat(fetch("eegmmidb", mirror() + "/moved")).isEqualTo(1);
    assertThat(fetch("eegmmidb", mirror())).isZero();
    assertThat(ranges).containsExactly("none");
    assertThat(folder.resolve(RUN)).hasContent(content);
    assertThat(folder.resolve("S001").toFile().list()).hasSize(1);
  }

  @Test
  void goesOnWhereItStopped() throws Exception {
    interrupt();
    assertThat(fetch("eegmmidb", mirror())).isEqualTo(1);
    assertThat(ranges).containsExactly("bytes=" + HALF + "-");
    assertThat(folder.resolve(RUN)).hasContent(content);
  }

  @Test
  void startsOverIfTheFileHasChanged() throws Exception {
    interrupt();
    content = "new".repeat(HALF);
    sums = sum(content);
    version = "\"2\"";
    fetch("eegmmidb", mirror());
    assertThat(folder.resolve(RUN)).hasContent(content);
  }

  @Test
  void keepsNothingThatIsNotThePublishedFile() {
    sums = sum("other");
    assertThatThrownBy(() -> fetch("eegmmidb", mirror()))
        .hasMessageContainingAll(RUN, "checksum differs");
    assertThat(folder.resolve("S001")).isEmptyDirectory();
    assertThatThrownBy(() -> fetch("high-gamma", mirror()))
        .hasMessageContaining("train/1.mat: it is not a MAT file");
    assertThat(folder.resolve("train")).isEmptyDirectory();
    assertThatThrownBy(() -> fetch("eegmmidb", mirror() + "/absent"))
        .hasMessageContaining("status 404");
  }

  @Test
  void leavesAUsersOwnFileAlone() throws IOException {
    Files.createDirectories(folder.resolve("S001"));
    Files.writeString(folder.resolve(RUN), "edited");
    assertThatThrownBy(() -> fetch("eegmmidb", mirror())).hasMessageContaining("Move it away");
    assertThat(folder.resolve(RUN)).hasContent("edited");
  }

  @Test
  void whatIsFetchedCanBeRead() throws Exception {
    content =
        Files.readString(WrittenFiles.file("sets/2a-bnci/A01T.mat"), StandardCharsets.ISO_8859_1);
    fetch("bcic-iv-2a", mirror());
    assertThat(Specs.trials("dataset: bcic-iv-2a, path: '" + folder + "'")).hasSize(4);
  }

  @Test
  void givesUpOnASilentServer() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> fetch("eegmmidb", "http://127.0.0.1:" + silent.getLocalPort()))
          .hasMessageContaining("timed out");
    }
  }

  @Test
  void knowsTheFilesAndWhatMustBeAppliedFor() {
    assertThat(DownloadSource.of("eegmmidb").files(List.of()))
        .hasSize(109 * 14)
        .endsWith("S109/S109R14.edf");
    assertThat(DownloadSource.of("bcic-iv-2b").files(List.of("2-3", "03")))
        .containsExactly("B02T.mat", "B02E.mat", "B03T.mat", "B03E.mat");
    assertThatThrownBy(() -> DownloadSource.of("high-gamma").files(List.of("15")))
        .hasMessageContaining("Use 1 to 14");
    assertThatThrownBy(() -> DownloadSource.of("SEED")).hasMessageContaining("Apply at https://");
    assertThatThrownBy(() -> DownloadSource.of("deap")).hasMessageContaining("<--data>/deap");
    assertThatThrownBy(() -> DownloadSource.of("eegmidb")).hasMessageContaining("Did you mean");
    assertThatThrownBy(() -> DownloadSource.of("eegmmidb").at("folder"))
        .hasMessageContaining("http(s)");
  }

  private void interrupt() {
    breaksAt = HALF;
    assertThatThrownBy(() -> fetch("eegmmidb", mirror())).hasMessageContaining("status 503");
    assertThat(folder.resolve(RUN)).doesNotExist();
    breaksAt = Integer.MAX_VALUE;
    ranges.clear();
  }

  private String mirror() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Fetches the data set's first file. */
  private int fetch(String dataset, String mirror) throws IOException, InterruptedException {
    DownloadSource source = DownloadSource.of(dataset).at(mirror);
    var target = new org.apache.hadoop.fs.Path(folder.toUri());
    return new Download(
            source, DataFile.systemOf(target, Specs.CONF), target, Duration.ofSeconds(3))
        .fetch(source.files(List.of("1")).subList(0, 1), this);
  }

  private static String sum(String text) {
    Sha256 sha = new Sha256();
    sha.add(text.getBytes(StandardCharsets.ISO_8859_1), text.length());
    return sha.hex() + " " + RUN + "\n";
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      if (path.startsWith("/moved/")) {
        exchange.getResponseHeaders().add("Location", path.substring("/moved".length()));
        exchange.sendResponseHeaders(302, -1);
      } else if (path.startsWith("/absent/")) {
        exchange.sendResponseHeaders(404, -1);
      } else if (path.equals("/SHA256SUMS.txt")) {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(sums.getBytes(StandardCharsets.UTF_8));
      } else {
        serveFile(exchange);
      }
    }
  }

  private void serveFile(HttpExchange exchange) throws IOException {
    String range = Objects.toString(exchange.getRequestHeaders().getFirst("Range"), "none");
    ranges.add(range);
    boolean same = version.equals(exchange.getRequestHeaders().getFirst("If-Range"));
    int from = same ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
    byte[] bytes = content.getBytes(StandardCharsets.ISO_8859_1);
    if (from >= breaksAt) {
      exchange.sendResponseHeaders(503, -1);
      return;
    }
    exchange.getResponseHeaders().add("ETag", version);
    if (same) {
      exchange
          .getResponseHeaders()
          .add("Content-Range", "bytes %s-%s/%s".formatted(from, bytes.length - 1, bytes.length));
    }
    exchange.sendResponseHeaders(same ? 206 : 200, bytes.length - from);
    exchange.getResponseBody().write(bytes, from, Math.min(breaksAt, bytes.length) - from);
    exchange.getResponseBody().flush();
  }
}
