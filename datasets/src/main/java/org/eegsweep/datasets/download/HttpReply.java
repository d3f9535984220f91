package org.eegsweep.datasets.download;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The response to an HTTP GET. Uses {@link HttpURLConnection}, because the JDK's newer client has
 * no timeout for a body that stalls.
 */
record HttpReply(HttpURLConnection connection, int status) implements AutoCloseable {
  private static final Set<Integer> MOVED = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_MOVES = 8;

  /** A permanent failure, which is not retried. */
  static final class Refused extends IOException {
    Refused(String why) {
      super(why);
    }
  }

  static HttpReply get(URI address, Map<String, String> headers, Duration timeout)
      throws IOException {
    URI at = address;
    for (int moves = 0; moves <= MAX_MOVES; moves++) {
      HttpURLConnection connection = (HttpURLConnection) at.toURL().openConnection();
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout((int) timeout.toMillis());
      connection.setReadTimeout((int) timeout.toMillis());
      connection.setRequestProperty("Accept", "*/*");
      connection.setRequestProperty("Accept-Encoding", "identity");
      connection.setRequestProperty("User-Agent", "eegsweep");
      headers.forEach(connection::setRequestProperty);
      HttpReply reply = new HttpReply(connection, connection.getResponseCode());
      if (!MOVED.contains(reply.status())) {
        return reply;
      }
      String location = reply.header("Location");
      reply.close();
      at = moved(at, location);
    }
    throw new Refused("the server redirects in a circle");
  }

  /** The value of a response header, or an empty string if it is absent. */
  String header(String name) {
    return Objects.requireNonNullElse(connection.getHeaderField(name), "");
  }

  /** The body, if the request succeeded. */
  InputStream body() throws IOException {
    if (status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_PARTIAL) {
      return connection.getInputStream();
    }
    String why = "the server answers with status " + status;
    throw status >= 500 || status == 408 || status == 429 ? new IOException(why) : new Refused(why);
  }

  /**
   * The validator of this version of the file: a strong ETag, else Last-Modified, else an empty
   * string.
   */
  String version() {
    String tag = header("ETag");
    return tag.startsWith("\"") ? tag : header("Last-Modified");
  }

  @Override
  public void close() {
    connection.disconnect();
  }

  private static URI moved(URI from, String location) throws Refused {
    try {
      URI to = from.resolve(location.replace(" ", "%20"));
      if (to.getHost() != null
          && ("https".equalsIgnoreCase(to.getScheme())
              || from.getScheme().equalsIgnoreCase(to.getScheme()))) {
        return to;
      }
    } catch (IllegalArgumentException e) {
      throw new Refused("the server redirects to something that is no address");
    }
    throw new Refused("the server redirects to an address that is not https");
  }
}
