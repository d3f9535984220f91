package org.eegsweep.jobs.tracking;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegsweep.core.BadInput;
import org.jspecify.annotations.Nullable;

/** An MLflow server's address and credentials. {@link #toString} omits the credentials. */
public final class TrackingUri {
  private final String base;
  private final @Nullable String user;
  private final @Nullable String password;
  private final @Nullable String token;

  private TrackingUri(
      String base, @Nullable String user, @Nullable String password, @Nullable String token) {
    this.base = base;
    this.user = user;
    this.password = password;
    this.token = token;
  }

  /** Credentials come from the URI, or else from MLflow's standard environment variables. */
  public static TrackingUri parse(String uri, Map<String, String> environment) {
    // java.net.URI cannot parse a host name with an underscore, which Docker services may have.
    Matcher parts =
        Pattern.compile("(?i)(https?://)(?:([^:/]*):(.*)@)?([^/@?#]+(?:/[^?#]*)?)(?:[?#].*)?")
            .matcher(uri.strip());
    if (!parts.matches() || !isValid(parts.group(1) + parts.group(4))) {
      throw new BadInput(
          "Cannot track to \"%s\". Use an MLflow server's address, such as http://127.0.0.1:5000, or --tracking-uri none."
              .formatted(uri.replaceFirst("//.*@", "//")));
    }
    String base = (parts.group(1) + parts.group(4)).replaceFirst("/+$", "");
    if (parts.group(2) != null) {
      return new TrackingUri(base, decode(parts.group(2)), decode(parts.group(3)), null);
    }
    return new TrackingUri(
        base,
        environment.get("MLFLOW_TRACKING_USERNAME"),
        environment.get("MLFLOW_TRACKING_PASSWORD"),
        environment.get("MLFLOW_TRACKING_TOKEN"));
  }

  boolean isSecure() {
    return base.regionMatches(true, 0, "https", 0, 5);
  }

  /** The user whom the server knows, or else this process's. */
  String user() {
    return user != null ? user : System.getProperty("user.name");
  }

  /** The value of the Authorization header, chosen as MLflow's client chooses it. */
  Optional<String> authorization() {
    if (user != null && password != null) {
      return Optional.of(
          "Basic "
              + Base64.getEncoder()
                  .encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8)));
    }
    return Optional.ofNullable(token).map(secret -> "Bearer " + secret);
  }

  private static boolean isValid(String uri) {
    try {
      return new URI(uri).getPort() <= 0xFFFF;
    } catch (URISyntaxException e) {
      return false;
    }
  }

  private static String decode(String part) {
    return URLDecoder.decode(
        part.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }

  @Override
  public String toString() {
    return base;
  }
}
