package org.eegsweep.datasets.download;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The answer to a GET. The JDK's newer client has no time-out for a body that stalls. */
record HttpReply(HttpURLConnection connection, int status) implements AutoCloseable {
  private static final Set<Integer> MOVED = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_MOVES = 8;

  /** A failure that trying again does not mend. */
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

  /** Its value, or an empty text. */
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

  /** What tells this version of the file from a later one, or an empty text. */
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
