package org.eegsweep.jobs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.eegsweep.testing.Needs;

/** A real PostgreSQL on loopback. It refuses to run as root, who lends it the user nobody. */
record Postgres(Launcher.Running server, Path folder, String uri) implements AutoCloseable {
  static Postgres start(Launcher launcher) throws Exception {
    File[] versions =
        new File("/usr/lib/postgresql")
            .listFiles(version -> new File(version, "bin/initdb").exists());
    Needs.that(versions != null && versions.length > 0, "PostgreSQL is not installed");
    String bin = Objects.requireNonNull(versions)[0] + "/bin/";
    Path folder = Files.createTempDirectory("postgres");
    List<String> user = new ArrayList<>(List.of("env", "--chdir=" + folder));
    if (System.getProperty("user.name").equals("root")) {
      launcher.output("chown", "nobody", folder.toString());
      user.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
    }
    launcher.output(
        Stream.concat(
                user.stream(),
                Stream.of(
                    bin + "initdb",
                    "--no-sync",
                    "--auth=trust",
                    "--username=mlflow",
                    "--encoding=UTF8",
                    "--locale=C",
                    "data"))
            .toArray(String[]::new));
    int port = Launcher.freePort();
    Launcher.Running server =
        launcher.start(
            Stream.concat(
                    user.stream(),
                    Stream.of(
                        bin + "postgres",
                        "-D",
                        "data",
                        "-h",
                        "127.0.0.1",
                        "-p",
                        String.valueOf(port),
                        "-k",
                        "",
                        "-F"))
                .toList());
    server.until(() -> Files.readString(server.err()).contains("ready to accept connections"));
    return new Postgres(
        server, folder, "postgresql+psycopg2://mlflow@127.0.0.1:" + port + "/postgres");
  }

  /** SIGINT is its fast shutdown, which also frees its shared memory. */
  @Override
  public void close() throws IOException {
    new ProcessBuilder("bash", "-c", "kill -INT " + server.process().pid()).start().onExit().join();
    server.process().onExit().join();
    FileUtil.fullyDelete(folder.toFile());
  }
}
