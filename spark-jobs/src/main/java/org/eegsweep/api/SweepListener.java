package org.eegsweep.api;

/**
 * Receives a sweep's progress and messages. Every method does nothing by default. Calls come on the
 * thread that started the action, except for messages about MLflow.
 */
public interface SweepListener {
  /** {@code run} or {@code analyze} has locked a sweep, and will write to this folder. */
  default void onStart(String sweep, String folder) {}

  /** A stage has begun, or one of its tasks has ended. */
  default void onProgress(SweepProgress progress) {}

  /** A remark or a warning, which the command line prints on standard error. */
  default void onMessage(String message) {}

  /**
   * A table or an address, which the command line prints on standard output. It comes after the
   * action's last Spark job.
   */
  default void onResult(String text) {}
}
