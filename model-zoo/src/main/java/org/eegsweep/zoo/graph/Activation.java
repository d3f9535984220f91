package org.eegsweep.zoo.graph;

/** An elementwise function. */
public enum Activation {
  IDENTITY,
  RELU,
  ELU,
  /** The exact GELU, defined by the error function. */
  GELU,
  SIGMOID,
  TANH,
  EXP,
  LOG,
  /**
   * The derivative at 0 is taken as 0, so that a flat signal's standard deviation has a finite
   * gradient.
   */
  SQRT,
  SQUARE,
  ABS,
  SIN,
  COS
}
