package org.eegsweep.jobs.spark;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.eegsweep.core.BadInput;
import org.eegsweep.training.engine.Engines;

/** Checks a request to Spark's GPU scheduling, and finds the GPU that a task was given. */
public final class GpuResources {
  private static final String TASK = "spark.task.resource.gpu.amount";
  private static final String EXECUTOR = "spark.executor.resource.gpu.amount";
  private static final String DRIVER = "spark.driver.resource.gpu.amount";

  private GpuResources() {}

  /** The address of the GPU of this thread's task, if it has one. */
  public static Optional<String> ofThisTask() {
    return Optional.ofNullable(TaskContext.get())
        .map(task -> task.resourcesJMap().get("gpu"))
        .flatMap(gpus -> Stream.of(gpus.addresses()).findFirst());
  }

  public static boolean areAskedFor(Map<String, String> spark) {
    return amount(spark, TASK) > 0;
  }

  /** Refuses a request with which Spark would hang, or GPUs would stand idle. */
  public static void check(Map<String, String> spark) {
    String master = spark.getOrDefault("spark.master", "local[*]");
    for (String key : new String[] {TASK, EXECUTOR, DRIVER}) {
      if (amount(spark, key) > 0 && master.matches("local(\\[.*)?")) {
        throw new BadInput(
            "Cannot use a GPU under master %s, where Spark gives tasks none: %s=%s. Use conf/local-gpu.conf or a cluster (see docs/clusters.md), or remove the setting."
                .formatted(master, key, spark.get(key)));
      }
    }
    if (amount(spark, TASK) > 1) {
      throw new BadInput(
          "Cannot train a cell on several GPUs: %s=%s. Use 1, or a fraction of 0.5 or less."
              .formatted(TASK, spark.get(TASK)));
    } else if (amount(spark, EXECUTOR) > 0 && !areAskedFor(spark)) {
      throw new BadInput(
          "Cannot use the executors' GPUs, since tasks ask for none. Set %s to 1 or a fraction, or %s to 0."
              .formatted(TASK, EXECUTOR));
    }
  }

  /**
   * Checks the request, and that the engine is on the class path and can use what its tasks get.
   */
  public static void checkWithEngine(Map<String, String> spark, String engine) {
    check(spark);
    if (areAskedFor(spark)) {
      Engines.checkForGpus(engine);
    } else {
      Engines.check(engine);
    }
  }

  /** Completes a request for GPUs, in the configuration of a session that has not started. */
  static void prepare(SparkConf spark) {
    Map<String, String> request = Map.of(TASK, spark.get(TASK, "0"));
    if (areAskedFor(request)) {
      spark.setIfMissing(EXECUTOR, "1");
    }
    cudaSettings(request).forEach(spark::setIfMissing);
  }

  /** The variables that CUDA reads from the executors' environment, if tasks ask for GPUs. */
  static Map<String, String> cudaSettings(Map<String, String> spark) {
    Map<String, String> settings = new TreeMap<>();
    if (areAskedFor(spark)) {
      // Addresses count as nvidia-smi does. Left alone, CUDA would put the fastest GPU first.
      settings.put("spark.executorEnv.CUDA_DEVICE_ORDER", "PCI_BUS_ID");
      settings.put(
          "spark.executorEnv.CUBLAS_WORKSPACE_CONFIG", ":4096:8"); // For repeatable results.
    }
    return settings;
  }

  private static double amount(Map<String, String> spark, String key) {
    String text = spark.getOrDefault(key, "0");
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new BadInput("Cannot read %s=%s. Give a number of GPUs.".formatted(key, text), e);
    }
  }
}
