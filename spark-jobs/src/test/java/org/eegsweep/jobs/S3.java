package org.eegsweep.jobs;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.testing.Needs;

/**
 * An S3 server on loopback. Its clients are given the keys, the endpoint and the region, so that
 * they ask nobody else for them.
 */
record S3(Launcher.Running process, Map<String, String> settings, Location root)
    implements AutoCloseable {
  static final String SECRET = "hush-hush";

  static S3 start(Launcher launcher) throws Exception {
    Launcher.Running process =
        launcher.start(
            List.of(
                launcher.tools("moto").resolve("bin/python").toString(),
                Needs.root().resolve("spark-jobs/src/test/python/serve_s3.py").toString(),
                "bucket"));
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files = Files.list(launcher.tools("s3a"))) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        jars.add(jar.toUri().toURL());
      }
    }
    process.until(() -> Files.readString(process.out()).endsWith("\n"));
    Map<String, String> settings =
        Map.of(
            "fs.s3a.endpoint", Files.readString(process.out()).strip(),
            "fs.s3a.endpoint.region", "us-east-1",
            "fs.s3a.path.style.access", "true",
            "fs.s3a.access.key", "tester",
            "fs.s3a.secret.key", SECRET,
            "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    Configuration hadoop = new Configuration();
    hadoop.setClassLoader(new URLClassLoader(jars.toArray(URL[]::new), S3.class.getClassLoader()));
    settings.forEach(hadoop::set);
    return new S3(process, settings, Location.of("s3a://bucket/lab", hadoop));
  }

  /** The lines of a file of Spark settings. */
  List<String> properties() {
    return settings.entrySet().stream().map(setting -> "spark.hadoop." + setting).toList();
  }

  @Override
  public void close() throws IOException {
    try (process) {
      root.system().close();
    }
  }
}
