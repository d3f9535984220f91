package org.eegsweep.zoo.graph;

/**
 * Batch norm's hyperparameters. Each batch moves a running statistic a fraction {@code momentum} of
 * the way to the batch's statistic.
 */
public record Norm(double eps, double momentum) {
  public static final Norm TORCH = new Norm(1e-5, 0.1);
  public static final Norm KERAS = new Norm(1e-3, 0.01);
}
