package org.eegsweep.zoo.graph;

/** A function of each value alone. */
public enum Activation {
  IDENTITY,
  RELU,
  ELU,
  /** The exact one, by the error function. */
  GELU,
  SIGMOID,
  TANH,
  EXP,
  LOG,
  /** Its slope at 0 is taken as 0, so that a flat signal's deviation has a finite gradient. */
  SQRT,
  SQUARE,
  ABS
}
