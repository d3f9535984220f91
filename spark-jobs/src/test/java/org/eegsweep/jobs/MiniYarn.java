package org.eegsweep.jobs;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.service.Service;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.eegsweep.testing.Needs;

/**
 * Hadoop's minicluster for YARN, in a process of its own. Its classes are on that process's class
 * path alone.
 */
final class MiniYarn {
  private MiniYarn() {}

  /** Starts it, and writes its settings to the folder that {@code HADOOP_CONF_DIR} is to name. */
  static Launcher.Running start(Launcher launcher, Path conf) throws Exception {
    // Spark has an unshaded copy of YARN's web proxy, so the minicluster's must come first.
    String classes =
        String.join(
            File.pathSeparator,
            launcher.tools("hdfs") + "/*",
            launcher.spark() + "/jars/*",
            launcher.tools("yarn") + "/*",
            Needs.root() + "/spark-jobs/target/test-classes");
    Launcher.Running yarn =
        launcher.start(
            List.of(
                "java",
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + Files.createTempDirectory(launcher.folder(), "yarn"),
                "-cp",
                classes,
                MiniYarn.class.getName(),
                conf.toString()));
    yarn.until(() -> Files.exists(conf.resolve("yarn-site.xml")));
    return yarn;
  }

  public static void main(String[] args) throws Exception {
    // A cluster that has half started would keep the process alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, error) -> {
              error.printStackTrace();
              Runtime.getRuntime().halt(1);
            });
    YarnConfiguration settings = new YarnConfiguration();
    settings.set("yarn.resourcemanager.hostname", "127.0.0.1");
    settings.set("yarn.nodemanager.hostname", "127.0.0.1");
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.nodemanager.env-whitelist", "PATH,LANG," + QuickStart.VARIABLE);
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    Service cluster =
        Class.forName("org.apache.hadoop.yarn.server.MiniYARNCluster")
            .asSubclass(Service.class)
            .getConstructor(String.class, int.class, int.class, int.class)
            .newInstance("yarn", 1, 1, 1);
    cluster.init(settings);
    cluster.start();

    Configuration client = new Configuration(false);
    for (String key :
        List.of(
            "yarn.resourcemanager.address",
            "yarn.resourcemanager.scheduler.address",
            "yarn.resourcemanager.webapp.address")) {
      client.set(key, cluster.getConfig().get(key));
    }
    Path draft = Files.createDirectories(Path.of(args[0])).resolve("draft");
    try (OutputStream out = Files.newOutputStream(draft)) {
      client.writeXml(out);
    }
    Files.move(draft, draft.resolveSibling("yarn-site.xml"));
    Thread.currentThread().join();
  }
}
