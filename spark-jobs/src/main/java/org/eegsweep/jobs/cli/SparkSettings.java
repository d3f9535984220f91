package org.eegsweep.jobs.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.spark.GpuResources;
import org.eegsweep.jobs.spark.StartupSettings;
import org.eegsweep.jobs.spark.TaskRunner;

/** The command line's settings for Spark, which override those of spark-submit. */
public record SparkSettings(Optional<String> master, Map<String, String> conf) {
  private static final String MASTER = "spark.master";
  private static final String HADOOP = "spark.hadoop.";
  private static final Pattern MASTERS =
      Pattern.compile(
          "local(\\[([1-9]\\d{0,4}|\\*)(\\s*,\\s*[1-9]\\d{0,4})?])?|local-cluster\\[.+]|yarn|spark://.+:\\d+|(k8s|mesos)://.+");

  public SparkSettings {
    String named = master.orElse(conf.getOrDefault(MASTER, "local"));
    if (!MASTERS.matcher(named).matches()) {
      throw new BadInput(
          "Cannot use master \""
              + named
              + "\". Use local[*], local[N], spark://HOST:PORT, yarn, k8s://URL, or with bin/eegsweep slurm.");
    }
    for (String key : conf.keySet()) {
      if (!key.startsWith("spark.")) {
        throw new BadInput(
            "Cannot pass --conf "
                + key
                + " to Spark, whose keys start with \"spark.\". For a spec's setting, use --set.");
      }
    }
  }

  /** Hadoop's settings as Spark would make them, for commands that start no Spark. */
  Configuration hadoop() {
    Configuration hadoop = new Configuration();
    Map<Object, Object> all = new HashMap<>(System.getProperties());
    all.putAll(conf);
    all.forEach(
        (key, value) -> {
          if (key.toString().startsWith(HADOOP)) {
            hadoop.set(key.toString().substring(HADOOP.length()), value.toString());
          }
        });
    return hadoop;
  }

  /** Refuses a request for GPUs that cannot be met, wherever it was made. */
  void checkGpus() {
    GpuResources.check(given());
  }

  /** Checks too that the engine is on the class path, and can use what its tasks will be given. */
  public void checkEngine(String engine) {
    GpuResources.checkWithEngine(given(), engine);
  }

  /** Whether this process is a driver that YARN has started. */
  boolean isYarnsDriver() {
    return "yarn".equals(given().get(MASTER))
        && "cluster".equals(given().get("spark.submit.deployMode"));
  }

  /** Whether this process runs in a folder that its cluster will delete. */
  boolean isInCluster() {
    return "cluster".equals(given().get("spark.submit.deployMode"))
        || "true".equals(given().get("spark.kubernetes.submitInDriver"));
  }

  /** Whether this process is the only executor. */
  boolean isLocal() {
    return given().getOrDefault(MASTER, "local").matches("local(\\[.*)?");
  }

  /** With spark-submit's settings and defaults. A SparkConf would first look up this host. */
  private Map<String, String> given() {
    Map<String, String> all = new HashMap<>();
    System.getProperties().forEach((key, value) -> all.put(key.toString(), value.toString()));
    all.putAll(conf);
    master.ifPresent(url -> all.put(MASTER, url));
    return all;
  }

  /** Starts a session. */
  SparkSession start(String sweep) {
    try {
      return SparkSession.builder().config(spark(sweep)).getOrCreate();
    } catch (IllegalAccessError e) {
      throw new BadInput(
          "Cannot start Spark: Java's modules are closed to it, as a standalone worker leaves them for a driver. Give spark-submit --properties-file conf/standalone.conf.",
          e);
    } catch (Exception e) { // Scala does not declare its SparkException.
      throw new BadInput(
          "Cannot start Spark: " + TaskRunner.firstLine(e) + ". Check --master and --conf.", e);
    }
  }

  public SparkConf spark(String sweep) {
    SparkConf spark = new SparkConf();
    conf.forEach(spark::set);
    master.ifPresent(spark::setMaster);
    spark.setIfMissing(MASTER, "local[*]");
    if (!conf.containsKey("spark.app.name")) {
      spark.setAppName("eegsweep " + sweep);
    }
    if (spark.get(MASTER).startsWith("local")) {
      spark.setIfMissing("spark.driver.host", "127.0.0.1");
      spark.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      spark.setIfMissing("spark.ui.enabled", "false");
    }
    spark.setIfMissing("spark.ui.showConsoleProgress", "false");
    StartupSettings.addTo(spark);
    return spark;
  }
}
