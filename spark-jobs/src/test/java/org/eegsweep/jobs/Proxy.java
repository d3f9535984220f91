package org.eegsweep.jobs;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands before a real MLflow server, wants credentials, and makes the faults that it is given. */
final class Proxy implements AutoCloseable {
  enum Kind {
    /** Answers 429, and passes nothing on. */
    BUSY,
    /** Passes the request on, and never answers. */
    HANG,
    /** Passes the request on, and answers 500. */
    BREAK
  }

  /** It happens once, to the next request whose path has this text. */
  record Fault(String path, Kind kind) {}

  /** A fault of each kind at each step of logging a run. */
  static final List<Fault> EVERY_FAULT =
      List.of(
          new Fault("experiments/create", Kind.BREAK),
          new Fault("runs/create", Kind.BUSY),
          new Fault("runs/create", Kind.BREAK),
          new Fault("runs/log-batch", Kind.BUSY),
          new Fault("runs/log-batch", Kind.BREAK),
          new Fault("runs/create", Kind.HANG),
          new Fault("runs/log-inputs", Kind.BREAK),
          new Fault("runs/update", Kind.BUSY),
          new Fault("artifacts", Kind.BREAK));

  private final Queue<Fault> faults;
  private final String target;
  private final String authorization;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final HttpServer server;

  Proxy(String target, String authorization, List<Fault> faults) throws IOException {
    this.target = target;
    this.authorization = authorization;
    this.faults = new ConcurrentLinkedQueue<>(faults);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** The faults that have not happened. */
  List<Fault> left() {
    return List.copyOf(faults);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    if (!authorization.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      refuse(exchange, 401);
      return;
    }
    Kind kind =
        left().stream()
            .filter(next -> exchange.getRequestURI().getPath().contains(next.path()))
            .filter(faults::remove)
            .findFirst()
            .map(Fault::kind)
            .orElse(null);
    if (kind == Kind.BUSY) {
      refuse(exchange, 429);
      return;
    }
    HttpResponse<byte[]> answer = pass(exchange, body);
    if (kind == Kind.BREAK) {
      refuse(exchange, 500);
    } else if (kind == null) {
      send(exchange, answer.statusCode(), answer.body());
    }
  }

  private HttpResponse<byte[]> pass(HttpExchange exchange, byte[] body) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(target + exchange.getRequestURI()))
            .header("Content-Type", "application/json")
            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    try {
      return client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  private static void refuse(HttpExchange exchange, int status) throws IOException {
    send(exchange, status, "{}".getBytes(StandardCharsets.UTF_8));
  }

  private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
