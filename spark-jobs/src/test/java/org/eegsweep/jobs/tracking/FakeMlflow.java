package org.eegsweep.jobs.tracking;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eegsweep.jobs.workspace.StorageFormat;

/**
 * Enough of MLflow for one experiment, with a hook for the faults that the real server will not
 * make on demand.
 */
final class FakeMlflow implements AutoCloseable {
  /**
   * A status, and the value of Retry-After if it is not empty. A status of 0 lets the request
   * through.
   */
  record Fault(int status, String retryAfter, boolean afterEffect) {
    static final Fault NONE = new Fault(0, "", false);
  }

  /** A request, and when it came. */
  record Request(String path, JsonNode body, long nanos) {}

  final List<Request> requests = new CopyOnWriteArrayList<>();
  final List<ObjectNode> runs = new CopyOnWriteArrayList<>();
  volatile Function<String, Fault> faults = path -> Fault.NONE;
  volatile String artifactRoot = "mlflow-artifacts:/1";
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  FakeMlflow() throws IOException {
    this(HttpServer.create());
  }

  FakeMlflow(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  int port() {
    return server.getAddress().getPort();
  }

  List<Request> requests(String ending) {
    return requests.stream().filter(request -> request.path().endsWith(ending)).toList();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    byte[] bytes = exchange.getRequestBody().readAllBytes();
    JsonNode body =
        StorageFormat.JSON.readTree(
            exchange.getRequestMethod().equals("POST") ? bytes : new byte[0]);
    requests.add(new Request(path, body, System.nanoTime()));
    Fault fault = faults.apply(path);
    Object answer = fault.status() == 0 || fault.afterEffect() ? answer(path, body) : Map.of();
    if (!fault.retryAfter().isEmpty()) {
      exchange.getResponseHeaders().set("Retry-After", fault.retryAfter());
    }
    byte[] json =
        StorageFormat.JSON.writeValueAsBytes(
            fault.status() == 0 ? answer : Map.of("message", "the disk quota is used up"));
    exchange.sendResponseHeaders(fault.status() == 0 ? 200 : fault.status(), json.length);
    exchange.getResponseBody().write(json);
    exchange.close();
  }

  private synchronized Object answer(String path, JsonNode body) {
    if (path.endsWith("runs/create")) {
      ObjectNode run = StorageFormat.JSON.createObjectNode();
      run.putObject("info")
          .put("run_id", "r" + runs.size())
          .put("status", "RUNNING")
          .put("artifact_uri", artifactRoot + "/r" + runs.size() + "/artifacts");
      run.putObject("data").set("tags", body.get("tags"));
      runs.add(run);
      return Map.of("run", run);
    }
    return path.endsWith("runs/search")
        ? Map.of("runs", runs)
        : Map.of("experiment", Map.of("experiment_id", "1"));
  }
}
