package org.eegsweep.zoo.graph;

/** Batch norm's constants. A running value moves {@code momentum} of the way to each batch's. */
public record Norm(double eps, double momentum) {
  public static final Norm TORCH = new Norm(1e-5, 0.1);
  public static final Norm KERAS = new Norm(1e-3, 0.01);
}
