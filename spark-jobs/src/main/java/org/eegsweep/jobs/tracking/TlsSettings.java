package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.eegsweep.core.BadInput;

/** How to connect over HTTPS, from the environment variables that MLflow's Python client reads. */
record TlsSettings(Optional<SSLSocketFactory> sockets, boolean insecure) {
  private static final String INSECURE = "MLFLOW_TRACKING_INSECURE_TLS";
  private static final String SERVER_CERT = "MLFLOW_TRACKING_SERVER_CERT_PATH";
  private static final String CLIENT_CERT = "MLFLOW_TRACKING_CLIENT_CERT_PATH";

  /** Accepts any server, which is what the user asks for by setting INSECURE. */
  private static final class TrustAll implements X509TrustManager {
    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) {}

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) {}

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }

  static TlsSettings of(Map<String, String> environment) {
    boolean insecure = environment.getOrDefault(INSECURE, "").matches("(?i)true|1");
    String server = environment.getOrDefault(SERVER_CERT, "");
    String client = environment.getOrDefault(CLIENT_CERT, "");
    if (insecure && !server.isEmpty()) {
      throw new BadInput("Cannot use both %s and %s. Unset one.".formatted(INSECURE, SERVER_CERT));
    } else if (!insecure && server.isEmpty() && client.isEmpty()) {
      return new TlsSettings(Optional.empty(), insecure);
    }
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          client.isEmpty() ? null : identity(client),
          insecure
              ? new TrustManager[] {new TrustAll()}
              : server.isEmpty() ? null : trusted(server),
          null);
      return new TlsSettings(Optional.of(context.getSocketFactory()), insecure);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JVM has TLS", e);
    }
  }

  void applyTo(HttpsURLConnection connection) {
    sockets.ifPresent(connection::setSSLSocketFactory);
    if (insecure) {
      connection.setHostnameVerifier((host, session) -> true);
    }
  }

  private static TrustManager[] trusted(String file) {
    try {
      KeyStore store = emptyStore();
      for (Certificate certificate : PemFile.read(file).certificates()) {
        store.setCertificateEntry("authority " + store.size(), certificate);
      }
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      return factory.getTrustManagers();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw unreadable(SERVER_CERT, file, e);
    }
  }

  private static KeyManager[] identity(String file) {
    try {
      PemFile pem = PemFile.read(file);
      List<Certificate> chain = pem.certificates();
      KeyStore store = emptyStore();
      store.setKeyEntry(
          "client",
          pem.key(chain.get(0).getPublicKey()),
          new char[0],
          chain.toArray(Certificate[]::new));
      KeyManagerFactory factory =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(store, new char[0]);
      return factory.getKeyManagers();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw unreadable(CLIENT_CERT, file, e);
    }
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static BadInput unreadable(String variable, String file, Exception cause) {
    return new BadInput(
        "Cannot use %s=%s: %s."
            .formatted(
                variable,
                file,
                cause instanceof NoSuchFileException
                    ? "there is no such file"
                    : cause.getMessage()),
        cause);
  }
}
