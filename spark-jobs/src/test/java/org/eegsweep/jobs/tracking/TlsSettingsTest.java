package org.eegsweep.jobs.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.eegsweep.core.BadInput;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server with a certificate of its own making, which wants one from its client too. */
class TlsSettingsTest {
  private static final String SERVER_CERT = "MLFLOW_TRACKING_SERVER_CERT_PATH";
  private static final String CLIENT_CERT = "MLFLOW_TRACKING_CLIENT_CERT_PATH";
  private static final char[] PASSWORD = "changeit".toCharArray();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"RSA", "EC"})
  void theClientsVariablesAreHonoured(String algorithm) throws Exception {
    KeyStore store = selfSigned(algorithm);
    String certificate = block("CERTIFICATE", store.getCertificate("key").getEncoded());
    byte[] key = store.getKey("key", PASSWORD).getEncoded();
    String trusted = Files.writeString(folder.resolve("ca.pem"), certificate).toString();
    String modern =
        Files.writeString(folder.resolve("modern.pem"), certificate + block("PRIVATE KEY", key))
            .toString();
    // The bare key is what follows PKCS #8's header, whose length depends on the algorithm.
    byte[] bare = Arrays.copyOfRange(key, algorithm.equals("RSA") ? 26 : 28, key.length);
    String older =
        Files.writeString(
                folder.resolve("older.pem"), block(algorithm + " PRIVATE KEY", bare) + certificate)
            .toString();

    try (FakeMlflow server = new FakeMlflow(demanding(store))) {
      assertThat(experiment(server, Map.of(SERVER_CERT, trusted, CLIENT_CERT, modern)))
          .isEqualTo("1");
      assertThat(
              experiment(
                  server, Map.of("MLFLOW_TRACKING_INSECURE_TLS", "true", CLIENT_CERT, older)))
          .isEqualTo("1");
      assertThatThrownBy(() -> experiment(server, Map.of(CLIENT_CERT, modern)))
          .hasMessageContaining(SERVER_CERT);
      assertThatThrownBy(() -> experiment(server, Map.of(SERVER_CERT, trusted)))
          .isInstanceOf(IOException.class);
    }
    assertThatThrownBy(() -> TlsSettings.of(Map.of(CLIENT_CERT, trusted)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("no unencrypted private key");
    assertThatThrownBy(() -> TlsSettings.of(Map.of(SERVER_CERT, folder + "/gone")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("no such file");
  }

  private static String experiment(FakeMlflow server, Map<String, String> environment)
      throws IOException {
    return new MlflowConnection(
            HttpTransport.remote("https://127.0.0.1:" + server.port(), environment))
        .experiment("sweep");
  }

  private KeyStore selfSigned(String algorithm) throws Exception {
    Path file = folder.resolve("store.p12");
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/keytool",
                "-keystore",
                file.toString(),
                "-keyalg",
                algorithm,
                "-keysize",
                algorithm.equals("RSA") ? "2048" : "256"));
    command.addAll(
        List.of(
            "-genkeypair -alias key -storepass changeit -dname CN=test -ext san=ip:127.0.0.1"
                .split(" ", -1)));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return KeyStore.getInstance(file.toFile(), PASSWORD);
  }

  private static HttpsServer demanding(KeyStore store) throws Exception {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, PASSWORD);
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(
        new HttpsConfigurator(context) {
          @Override
          public void configure(HttpsParameters parameters) {
            SSLParameters demands = context.getDefaultSSLParameters();
            demands.setNeedClientAuth(true);
            parameters.setSSLParameters(demands);
          }
        });
    return server;
  }

  private static String block(String label, byte[] bytes) {
    return "-----BEGIN %s-----\r\n%s\r\n-----END %s-----\r\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(bytes), label);
  }
}
