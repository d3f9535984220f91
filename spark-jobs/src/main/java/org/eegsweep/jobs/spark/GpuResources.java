package org.eegsweep.jobs.spark;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.eegsweep.core.BadInput;

/** What is asked of Spark's GPU scheduling, and what it gives a task. */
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

  /** What CUDA reads from the environment, which a running JVM cannot change. */
  public static void prepare(SparkConf spark) {
    if (areAskedFor(Map.of(TASK, spark.get(TASK, "0")))) {
      spark.setIfMissing(EXECUTOR, "1");
      // Addresses count as nvidia-smi does. Left alone, CUDA would put the fastest GPU first.
      spark.setIfMissing("spark.executorEnv.CUDA_DEVICE_ORDER", "PCI_BUS_ID");
      spark.setIfMissing("spark.executorEnv.CUBLAS_WORKSPACE_CONFIG", ":4096:8"); // Repeatable.
    }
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
