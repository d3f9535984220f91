package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLHandshakeException;
import org.eegsweep.core.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to MLflow, each exactly once and within a time limit. MLflow's Java client is of
 * no use here: it repeats requests that may have created a run, hides the Retry-After header, and
 * takes no certificates. All sweeps of an action share one transport, and so one cap on requests.
 */
public final class HttpTransport {
  private static final String TIMEOUT = "MLFLOW_HTTP_REQUEST_TIMEOUT";
  private static final int REMOTE_REQUESTS = 8;

  /** SQLite has one writer at a time, so more requests would only wait for its lock. */
  private static final int LOCAL_REQUESTS = 2;

  /** The first request waits for the local server to load, perhaps on a busy machine. */
  private static final Duration LOCAL_LIMIT = Duration.ofMinutes(3);

  private static final int ERROR_BYTES = 16_384;
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Tracker::daemon);

  /** An answer other than success. */
  static final class Refusal extends IOException {
    private final int status;
    private final Duration pause;

    private Refusal(int status, String text, Duration pause) {
      super(("it answered " + status + " " + text).strip());
      this.status = status;
      this.pause = pause;
    }

    int status() {
      return status;
    }

    /** How long the server asks to be left alone. */
    Duration pause() {
      return pause;
    }
  }

  private final TrackingUri address;
  private final Duration limit;
  private final TlsSettings tls;
  private final int width;
  private final Semaphore slots;

  private HttpTransport(TrackingUri address, Duration limit, TlsSettings tls, int width) {
    this.address = address;
    this.limit = limit;
    this.tls = tls;
    this.width = width;
    this.slots = new Semaphore(width, true);
  }

  /** For a server that the user names, under MLflow's environment variables. */
  public static HttpTransport remote(String uri, Map<String, String> environment) {
    String seconds = environment.getOrDefault(TIMEOUT, "").strip();
    if (!seconds.matches("|[1-9]\\d{0,5}")) {
      throw new BadInput(
          "Cannot use %s=%s. Give a whole number of seconds.".formatted(TIMEOUT, seconds));
    }
    return new HttpTransport(
        TrackingUri.parse(uri, environment),
        Duration.ofSeconds(seconds.isEmpty() ? 30 : Long.parseLong(seconds)),
        TlsSettings.of(environment),
        REMOTE_REQUESTS);
  }

  public static HttpTransport local(TrackingUri address) {
    return new HttpTransport(address, LOCAL_LIMIT, TlsSettings.of(Map.of()), LOCAL_REQUESTS);
  }

  public TrackingUri address() {
    return address;
  }

  /** The most requests that are in flight at once. */
  int width() {
    return width;
  }

  /** Returns the answer's body. A GET has an empty one of its own. */
  byte[] send(String method, String url, byte[] body) throws IOException {
    return limited(() -> exchange(method, url, body));
  }

  /** Does some blocking work on another thread, so that it can be abandoned at the time limit. */
  <T> T limited(Callable<T> work) throws IOException {
    try {
      slots.acquire();
      Future<T> future = THREADS.submit(work);
      try {
        return future.get(limit.toMillis(), TimeUnit.MILLISECONDS);
      } finally {
        future.cancel(true);
        slots.release();
      }
    } catch (TimeoutException e) {
      throw new IOException("no answer within " + limit.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : new IOException(reason(e), e);
    }
  }

  /** This is not java.net.http, which refuses host names with an underscore. */
  private byte[] exchange(String method, String url, byte[] body) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) URI.create(url).toURL().openConnection();
    if (connection instanceof HttpsURLConnection secure) {
      tls.applyTo(secure);
    }
    connection.setRequestMethod(method);
    // These only free the thread of an abandoned request.
    connection.setConnectTimeout((int) limit.plusSeconds(1).toMillis());
    connection.setReadTimeout((int) limit.plusSeconds(1).toMillis());
    connection.setRequestProperty("Accept", "application/json");
    // Credentials that were meant for HTTPS never go to an artifact server in the clear.
    if (connection instanceof HttpsURLConnection || !address.isSecure()) {
      address
          .authorization()
          .ifPresent(value -> connection.setRequestProperty("Authorization", value));
    }
    if (!method.equals("GET")) {
      connection.setRequestProperty(
          "Content-Type", method.equals("PUT") ? "application/octet-stream" : "application/json");
      // Streaming mode stops HttpURLConnection from silently repeating the request.
      connection.setFixedLengthStreamingMode(body.length);
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body);
      }
    }
    if (connection.getResponseCode() / 100 != 2) {
      throw new Refusal(
          connection.getResponseCode(),
          errorText(connection),
          retryAfter(connection.getHeaderField("Retry-After"), Instant.now()));
    }
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    }
  }

  private static String errorText(HttpURLConnection connection) throws IOException {
    try (InputStream in = connection.getErrorStream()) {
      String text =
          in == null ? "" : new String(in.readNBytes(ERROR_BYTES), StandardCharsets.UTF_8);
      return MlflowConnection.cut(text.replaceAll("[\\s\\p{Cntrl}]+", " "), 400);
    }
  }

  /** The header is a number of seconds, or a date. */
  static Duration retryAfter(@Nullable String header, Instant now) {
    String text = Objects.toString(header, "").strip();
    try {
      return text.matches("\\d{1,9}")
          ? Duration.ofSeconds(Long.parseLong(text))
          : Collections.max(
              List.of(
                  Duration.ZERO,
                  Duration.between(
                      now, Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text)))));
    } catch (DateTimeException neither) {
      return Duration.ZERO;
    }
  }

  private static String reason(Throwable error) {
    if (error instanceof UnknownHostException) {
      return "unknown host " + error.getMessage();
    }
    if (error instanceof SSLHandshakeException) {
      return error.getMessage()
          + " (see MLFLOW_TRACKING_SERVER_CERT_PATH and MLFLOW_TRACKING_CLIENT_CERT_PATH)";
    }
    return error.getCause() == null || error instanceof BadInput
        ? String.valueOf(error.getMessage())
        : reason(error.getCause());
  }
}
