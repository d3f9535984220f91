package org.eegsweep.jobs.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The faults that a real server will not make on demand. EndToEndIT uses a real one. */
class TrackerTest {
  @Test
  void aServerThatNeverAnswersIsGivenUp() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      Tracker.Standing standing =
          track(
              HttpTransport.remote(
                  "http://127.0.0.1:" + silent.getLocalPort(),
                  Map.of("MLFLOW_HTTP_REQUEST_TIMEOUT", "1")),
              1,
              new ArrayList<>());

      assertThat(standing.unsent()).isEqualTo(1);
      assertThat(standing.reason()).isEqualTo("no answer within 1 s");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void aRunThatWasMadeDespiteA500IsLookedUpAndNotMadeAgain(int refusals) throws Exception {
    AtomicInteger busy = new AtomicInteger(refusals);
    try (FakeMlflow server = new FakeMlflow()) {
      server.faults =
          path ->
              !path.endsWith("runs/create")
                  ? FakeMlflow.Fault.NONE
                  : busy.getAndDecrement() > 0
                      ? new FakeMlflow.Fault(429, "", false)
                      : new FakeMlflow.Fault(500, "", true);

      assertThat(track(server, 1).unsent()).isZero();
      assertThat(server.runs).hasSize(1);
      assertThat(
              server.requests("runs/search").stream()
                  .map(request -> request.body().path("filter").asText()))
          .containsOnlyOnce("")
          .contains("tags.`eegsweep.cell` = 'c0'");
    }
  }

  @Test
  void severalRunsAreInFlightAndEachIsMadeOnce() throws Exception {
    CountDownLatch together = new CountDownLatch(4);
    try (FakeMlflow server = new FakeMlflow()) {
      server.faults =
          path -> {
            if (path.endsWith("log-batch")) {
              together.countDown();
              assertThatCode(() -> assertThat(together.await(1, TimeUnit.MINUTES)).isTrue())
                  .doesNotThrowAnyException();
            }
            return FakeMlflow.Fault.NONE;
          };

      assertThat(track(server, 20).reason()).isEmpty();
      assertThat(server.runs).as("20 cells and their parent").hasSize(21);
      assertThat(server.requests("runs/update"))
          .hasSize(20)
          .allMatch(request -> request.body().has("run_name"));
    }
  }

  @Test
  void theServerIsLeftAloneForAsLongAsItAsks() throws Exception {
    AtomicBoolean first = new AtomicBoolean(true);
    try (FakeMlflow server = new FakeMlflow()) {
      server.faults =
          path ->
              path.endsWith("log-batch") && first.getAndSet(false)
                  ? new FakeMlflow.Fault(429, "3", false)
                  : FakeMlflow.Fault.NONE;

      assertThat(track(server, 1).unsent()).isZero();
      FakeMlflow.Request refused = server.requests("log-batch").get(0);
      assertThat(
              server.requests.get(server.requests.indexOf(refused) + 1).nanos() - refused.nanos())
          .isGreaterThanOrEqualTo(TimeUnit.SECONDS.toNanos(3));
    }
  }

  @Test
  void aLongPauseIsLeftToTheNextCommandWithTheServersOwnWords() throws Exception {
    try (FakeMlflow server = new FakeMlflow()) {
      server.faults =
          path ->
              path.endsWith("runs/create")
                  ? new FakeMlflow.Fault(503, "3600", false)
                  : FakeMlflow.Fault.NONE;

      assertThat(track(server, 1).reason()).contains("503", "the disk quota is used up");
      assertThat(server.requests("runs/create")).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7, 7",
    "'Thu, 01 Jan 1970 00:01:00 GMT', 50",
    "'Thu, 01 Jan 1970 00:00:01 GMT', 0",
    "soon, 0",
    "-1, 0",
    ", 0"
  })
  void retryAfterIsSecondsOrADate(@Nullable String header, long seconds) {
    assertThat(HttpTransport.retryAfter(header, Instant.ofEpochSecond(10))).hasSeconds(seconds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mlflow-artifacts:/1", "nowhere://bucket/1"})
  void aStoreThatFailsLeavesNoRunRunningAndNoneComplete(String root) throws Exception {
    List<String> warnings = new CopyOnWriteArrayList<>();
    try (FakeMlflow server = new FakeMlflow()) {
      server.artifactRoot = root;
      server.faults =
          path ->
              path.contains("mlflow-artifacts")
                  ? new FakeMlflow.Fault(500, "", false)
                  : FakeMlflow.Fault.NONE;

      assertThat(track(plain(server), 12, warnings).unsent()).isZero();
      assertThat(server.requests("runs/update")).hasSize(12);
      assertThat(server.requests("log-batch").toString()).doesNotContain(LoggedRun.FINGERPRINT);
      assertThat(warnings)
          .singleElement()
          .asString()
          .startsWith("Cannot store MLflow's artifacts in " + root);
    }
  }

  @Test
  void aDirectStoreIsWrittenWithoutTheServer(@TempDir Path folder) throws Exception {
    try (FakeMlflow server = new FakeMlflow()) {
      server.artifactRoot = folder.resolve("my store").toUri().toString();
      track(server, 1);
    }

    assertThat(folder.resolve("my store/r0/artifacts/note.txt")).hasContent("text");
  }

  @ParameterizedTest
  @CsvSource({
    "mlflow-artifacts:/1/r, https://lab.example/ml/api/2.0/mlflow-artifacts/artifacts/1/r",
    "mlflow-artifacts:///1/r, https://lab.example/ml/api/2.0/mlflow-artifacts/artifacts/1/r",
    "mlflow-artifacts://files.example:81/1/r, https://files.example:81/ml/api/2.0/mlflow-artifacts/artifacts/1/r",
    "http://files.example/api/2.0/mlflow-artifacts/artifacts/1, http://files.example/api/2.0/mlflow-artifacts/artifacts/1",
    "s3://bucket/1, s3a://bucket/1"
  })
  void artifactsGoToTheHostThatTheRunNames(String artifactUri, String expected) {
    assertThat(
            ArtifactStore.resolve(
                artifactUri, TrackingUri.parse("https://lab.example/ml/", Map.of())))
        .isEqualTo(expected);
  }

  @Test
  void aPasswordInTheAddressIsUsedAndNeverShown() {
    TrackingUri address = TrackingUri.parse("http://ann:p%40ss@127.0.0.1:5000/", Map.of());

    assertThat(address).hasToString("http://127.0.0.1:5000");
    assertThat(address.authorization())
        .contains(
            "Basic "
                + Base64.getEncoder().encodeToString("ann:p@ss".getBytes(StandardCharsets.UTF_8)));
    assertThatThrownBy(() -> TrackingUri.parse("postgresql://ann:secret@127.0.0.1/db", Map.of()))
        .hasMessageNotContaining("secret");
  }

  @Test
  void keysThatMlflowRefusesStayDistinct() {
    assertThat(MlflowConnection.key("model.attention.type")).isEqualTo("model.attention.type");
    assertThat(MlflowConnection.key("acc(%)"))
        .matches("[\\w-]+")
        .isNotEqualTo(MlflowConnection.key("acc(#)"));
  }

  private static HttpTransport plain(FakeMlflow server) {
    return HttpTransport.remote("http://127.0.0.1:" + server.port(), Map.of());
  }

  private static Tracker.Standing track(FakeMlflow server, int cells) throws InterruptedException {
    return track(plain(server), cells, new CopyOnWriteArrayList<>());
  }

  /** Several cells share a parent, and more than 12 are each queued twice. */
  private static Tracker.Standing track(HttpTransport http, int cells, List<String> warnings)
      throws InterruptedException {
    Optional<RunContent> parent =
        Optional.of(content(RunContent.SUMMARY, "s", Optional.empty())).filter(unused -> cells > 1);
    try (Tracker tracker =
        Tracker.start(
            http,
            TrackedSweep.of("sweep", "sweep.yaml", Map.of()),
            new Configuration(),
            warnings::add)) {
      IntStream.range(0, cells)
          .forEach(
              i ->
                  Collections.nCopies(cells > 12 ? 2 : 1, content(RunContent.CELL, "c" + i, parent))
                      .forEach(content -> tracker.add(() -> content)));
      return tracker.finish(left -> {});
    }
  }

  private static RunContent content(String kind, String id, Optional<RunContent> parent) {
    return new RunContent(
        Map.entry(kind, id),
        id,
        Map.of(),
        Map.of(),
        Map.of("accuracy", 1.0),
        RunContent.Status.FINISHED,
        new RunContent.Times(1, 2),
        parent,
        Optional.empty(),
        List.of(),
        Map.of("note.txt", "text".getBytes(StandardCharsets.UTF_8)),
        Optional.empty());
  }
}
