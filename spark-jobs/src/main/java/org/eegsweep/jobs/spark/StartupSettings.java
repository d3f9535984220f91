package org.eegsweep.jobs.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;

/**
 * The settings that only the start of a JVM can make: how to set them, and which a session lacks.
 */
public final class StartupSettings {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String EXECUTOR_ENV = "spark.executorEnv.";

  /** Each cell has one core, so native libraries must start no threads of their own. */
  private static final List<String> THREAD_COUNTS = List.of("OMP_NUM_THREADS", "MKL_NUM_THREADS");

  private StartupSettings() {}

  /** Adds the executors' settings to the configuration of a session that has not started. */
  public static void addTo(SparkConf spark) {
    THREAD_COUNTS.forEach(name -> spark.setIfMissing(EXECUTOR_ENV + name, "1"));
    GpuResources.prepare(spark);
    // YARN and Kubernetes give up after twice as many deaths as there are executors, which one
    // crashing cell would use up.
    if (!spark.contains("spark.yarn.max.executor.failures")) {
      spark.setIfMissing("spark.executor.maxNumFailures", "200");
      spark.setIfMissing("spark.executor.failuresValidityInterval", "10m");
    }
    spark.set(
        EXECUTOR_OPTIONS,
        (spark.get(EXECUTOR_OPTIONS, "") + " --add-modules=" + VECTOR_MODULE).strip());
  }

  /**
   * Returns a warning for each setting that a running session lacks.
   *
   * @param environment this process's, which counts in local mode
   */
  public static List<String> warnings(Map<String, String> spark, Map<String, String> environment) {
    boolean local = spark.getOrDefault("spark.master", "local").matches("local(\\[.*)?");
    List<String> warnings = new ArrayList<>();
    String options =
        spark.getOrDefault(EXECUTOR_OPTIONS, "")
            + spark.getOrDefault("spark.executor.defaultJavaOptions", "");
    if (local ? !hasVectorApi() : !options.contains(VECTOR_MODULE)) {
      warnings.add(
          "Training is several times slower without the Vector API. Start Spark with --conf spark.%s.extraJavaOptions=--add-modules=%s."
              .formatted(local ? "driver" : "executor", VECTOR_MODULE));
    }
    List<String> unset =
        THREAD_COUNTS.stream()
            .filter(
                name ->
                    !(local
                        ? environment.containsKey(name)
                        : spark.containsKey(EXECUTOR_ENV + name)))
            .toList();
    if (!unset.isEmpty()) {
      warnings.add(
          "Native libraries may start a thread for every core in each cell. Start Spark with %s."
              .formatted(
                  unset.stream()
                          .map(name -> (local ? "" : "--conf " + EXECUTOR_ENV) + name + "=1")
                          .collect(Collectors.joining(" "))
                      + (local ? " in its environment" : "")));
    }
    GpuResources.cudaSettings(spark)
        .forEach(
            (key, value) -> {
              if (!spark.containsKey(key)) {
                warnings.add(
                    "CUDA needs a setting that cannot be made once Spark runs. Start it with --conf %s=%s."
                        .formatted(key, value));
              }
            });
    return warnings;
  }

  public static boolean hasVectorApi() {
    return ClassLoader.getPlatformClassLoader().getResource("jdk/incubator/vector/Vector.class")
        != null;
  }
}
