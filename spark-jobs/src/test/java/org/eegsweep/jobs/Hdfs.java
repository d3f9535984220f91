package org.eegsweep.jobs;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.StorageFormat;

/** Hadoop's minicluster: a name node and a data node on loopback, in a process of their own. */
record Hdfs(Launcher.Running process, Location root) implements AutoCloseable {
  static Hdfs start(Launcher launcher) throws Exception {
    Path folder = Files.createTempDirectory(launcher.folder(), "hdfs");
    Path details = folder.resolve("details.json");
    Launcher.Running process =
        launcher.start(
            List.of(
                "java",
                "-XX:TieredStopAtLevel=1",
                "-Dtest.build.data=" + folder,
                "-cp",
                launcher.spark() + "/jars/*" + File.pathSeparator + launcher.tools("hdfs") + "/*",
                "org.apache.hadoop.test.MiniDFSClusterManager",
                "-format",
                "-writeDetails",
                details.toString()));
    process.until(() -> Files.exists(details) && Files.readString(details).endsWith("}"));
    int port = StorageFormat.JSON.readTree(details.toFile()).path("namenode_port").asInt();
    return new Hdfs(process, Location.of("hdfs://127.0.0.1:" + port + "/lab", new Configuration()));
  }

  @Override
  public void close() {
    process.close();
  }
}
