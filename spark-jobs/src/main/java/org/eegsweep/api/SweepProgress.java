package org.eegsweep.api;

/**
 * How far a stage has come.
 *
 * @param stage {@code Reading}, {@code Preparing}, {@code Training}, {@code Analysing} or {@link
 *     #TRACKING}
 * @param done the number of tasks that have ended, of {@code total}
 * @param fraction the share of the work that is done, from 0 to 1, with tasks weighed by their cost
 */
public record SweepProgress(String stage, int done, int total, double fraction) {
  /** The last stage, in which the results that MLflow still lacks are sent. */
  public static final String TRACKING = "Logging to MLflow";
}
