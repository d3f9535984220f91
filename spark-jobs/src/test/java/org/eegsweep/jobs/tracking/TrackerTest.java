package org.eegsweep.jobs.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The faults that a real server will not make on demand. EndToEndIT uses a real one. */
class TrackerTest {
  private static final RunContent ENTRY =
      new RunContent(
          Map.entry(RunContent.CELL, "c1"),
          "one",
          Map.of(),
          Map.of(),
          Map.of("accuracy", 1.0),
          RunContent.Status.FINISHED,
          new RunContent.Times(1, 2),
          Optional.empty(),
          Optional.empty(),
          List.of(),
          Map.of());

  @Test
  void aServerThatNeverAnswersIsGivenUp() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      Tracker.Standing standing = track(silent.getLocalPort(), Duration.ofSeconds(1));

      assertThat(standing.unsent()).isEqualTo(1);
      assertThat(standing.reason()).isEqualTo("no answer within 1 s");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void aRunThatWasMadeDespiteA500IsNotMadeAgain(int refusals) throws Exception {
    AtomicInteger made = new AtomicInteger();
    AtomicInteger busy = new AtomicInteger(refusals);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          if (path.endsWith("runs/create") && busy.getAndDecrement() > 0) {
            answer(exchange, 429, "{}");
          } else if (path.endsWith("runs/create")) {
            made.incrementAndGet();
            answer(exchange, 500, "{}");
          } else if (path.endsWith("runs/search") && made.get() > 0) {
            answer(
                exchange,
                200,
                "{'runs': [{'info': {'run_id': 'r'}, 'data': {'tags': [{'key': 'eegsweep.cell', 'value': 'c1'}]}}]}");
          } else {
            answer(exchange, 200, "{'experiment': {'experiment_id': '1'}}");
          }
        });
    server.start();
    try {
      assertThat(track(server.getAddress().getPort(), Duration.ofSeconds(30)).unsent()).isZero();
      assertThat(made).hasValue(1);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aPasswordInTheAddressIsUsedAndNeverShown() {
    TrackingUri address = TrackingUri.parse("http://ann:p%40ss@127.0.0.1:5000/", Map.of());

    assertThat(address).hasToString("http://127.0.0.1:5000");
    assertThat(address.credentials().getPassword()).isEqualTo("p@ss");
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

  private static Tracker.Standing track(int port, Duration limit) throws InterruptedException {
    try (Tracker tracker =
        Tracker.start(
            TrackingUri.parse("http://127.0.0.1:" + port, Map.of()),
            "sweep",
            limit,
            warning -> {})) {
      tracker.add(() -> ENTRY);
      return tracker.finish(left -> {});
    }
  }

  private static void answer(HttpExchange exchange, int status, String json) throws IOException {
    exchange.getRequestBody().readAllBytes();
    byte[] body = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
