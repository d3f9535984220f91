package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eegsweep.testing.Needs;

/**
 * A real Spark master and its workers, on loopback. Each worker has an address of its own, since
 * Spark speculates only on another host.
 */
final class Standalone implements AutoCloseable {
  private final Launcher launcher;
  private final Path spark;
  private final Optional<Path> entry;
  private final List<Launcher.Running> daemons = new ArrayList<>();
  private final String url;

  /** Starts the master alone. */
  Standalone(Launcher launcher) throws Exception {
    this(launcher, Optional.empty());
  }

  /** Its daemons are started by the image's entry script. */
  static Standalone ofImage(Launcher launcher) throws Exception {
    return new Standalone(launcher, Optional.of(Needs.root().resolve("docker/entrypoint.sh")));
  }

  private Standalone(Launcher launcher, Optional<Path> entry) throws Exception {
    this.entry = entry;
    this.launcher = launcher;
    this.spark = launcher.spark();
    Launcher.Running master = daemon("master.Master", "127.0.0.1", List.of());
    url = heard(master, "Starting Spark master at (\\S+)").group(1);
  }

  String url() {
    return url;
  }

  /** What a driver on this machine needs, for {@code run} or for spark-submit. */
  List<String> options() {
    return List.of(
        "--master", url,
        "--conf", "spark.driver.host=127.0.0.1",
        "--conf", "spark.driver.bindAddress=127.0.0.1",
        "--conf", "spark.ui.enabled=false");
  }

  /**
   * Starts one more worker, of one core, with these Spark settings, and waits until the master
   * knows it.
   */
  Launcher.Running addWorker(String... settings) throws Exception {
    return addWorker(1, settings);
  }

  Launcher.Running addWorker(int cores, String... settings) throws Exception {
    Path work = Files.createTempDirectory(launcher.folder(), "worker");
    Path properties = Files.write(work.resolve("spark.conf"), List.of(settings));
    Launcher.Running worker =
        daemon(
            "worker.Worker",
            "127.0.0." + daemons.size(),
            List.of(
                "--cores",
                Integer.toString(cores),
                "--memory",
                "3g",
                "--work-dir",
                work.toString(),
                "--properties-file",
                properties.toString(),
                url));
    heard(worker, "Successfully registered with master");
    return worker;
  }

  @Override
  public void close() {
    for (Launcher.Running daemon : daemons) {
      List<ProcessHandle> executors = daemon.process().descendants().toList();
      daemon.close();
      executors.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private Launcher.Running daemon(String main, String host, List<String> more) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "SPARK_HOME=" + spark,
                "SPARK_LOCAL_IP=" + host,
                "SPARK_DAEMON_JAVA_OPTS=-XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false",
                entry.orElse(spark.resolve("bin/spark-class")).toString(),
                entry.isPresent()
                    ? main.replaceFirst("\\..*", "")
                    : "org.apache.spark.deploy." + main,
                "--host",
                host,
                "--port",
                "0",
                "--webui-port",
                "0"));
    command.addAll(more);
    Launcher.Running daemon = launcher.start(command);
    daemons.add(daemon);
    return daemon;
  }

  private static MatchResult heard(Launcher.Running daemon, String regex) throws Exception {
    Pattern pattern = Pattern.compile(regex + "\\s");
    daemon.until(() -> pattern.matcher(Files.readString(daemon.err())).find());
    return pattern.matcher(Files.readString(daemon.err())).results().findFirst().orElseThrow();
  }
}
