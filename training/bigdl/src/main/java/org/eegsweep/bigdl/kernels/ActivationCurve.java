package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.ACTIVATIONS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.CURVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.zoo.graph.Activation;

/**
 * Computes an activation of z = scale·x + shift, and its derivative at z. The derivative is
 * recomputed from x, which is cheaper than storing a second tensor. An output must not alias an
 * input.
 */
final class ActivationCurve {
  /**
   * A chunk of this many values and its scratch space stay in the L1 cache between the steps of a
   * formula.
   */
  private static final int CHUNK = 1024;

  private final Activation activation;
  private final float[] e = new float[CHUNK];
  private final float[] z = new float[CHUNK];

  ActivationCurve(Activation activation) {
    this.activation = activation;
  }

  void apply(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i += CHUNK) {
      applyChunk(Math.min(CHUNK, n - i), scale, shift, x, xAt + i, y, yAt + i);
    }
  }

  /** y = g times the derivative at z. */
  void slope(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    for (int i = 0; i < n; i += CHUNK) {
      slopeChunk(Math.min(CHUNK, n - i), scale, shift, x, xAt + i, g, gAt + i, y, yAt + i);
    }
  }

  private void applyChunk(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    switch (activation) {
      case RELU -> ACTIVATIONS.relu(n, scale, shift, x, xAt, y, yAt);
      case ELU -> ACTIVATIONS.elu(n, scale, shift, x, xAt, y, yAt);
      case GELU -> ACTIVATIONS.gelu(n, scale, shift, x, xAt, y, yAt);
      case SIGMOID -> {
        CURVES.exp(n, -scale, -shift, x, xAt, e, 0);
        CURVES.logistic(n, e, 0, y, yAt);
      }
      case IDENTITY -> MAPS.affine(n, scale, shift, x, xAt, y, yAt);
      case EXP -> CURVES.exp(n, scale, shift, x, xAt, y, yAt);
      case SQUARE -> {
        MAPS.affine(n, scale, shift, x, xAt, z, 0);
        MAPS.times(n, z, 0, z, 0, y, yAt);
      }
      default -> {
        for (int i = 0; i < n; i++) {
          y[yAt + i] = (float) value(scale * x[xAt + i] + shift);
        }
      }
    }
  }

  private void slopeChunk(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    switch (activation) {
      case RELU -> ACTIVATIONS.reluSlope(n, scale, shift, x, xAt, g, gAt, y, yAt);
      case ELU -> ACTIVATIONS.eluSlope(n, scale, shift, x, xAt, g, gAt, y, yAt);
      case GELU -> ACTIVATIONS.geluSlope(n, scale, shift, x, xAt, g, gAt, y, yAt);
      case IDENTITY -> System.arraycopy(g, gAt, y, yAt, n);
      default -> {
        derivatives(n, scale, shift, x, xAt, y, yAt);
        MAPS.times(n, g, gAt, y, yAt, y, yAt);
      }
    }
  }

  private void derivatives(
      int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    switch (activation) {
      case SIGMOID -> {
        applyChunk(n, scale, shift, x, xAt, y, yAt);
        MAPS.affine(n, -1, 1, y, yAt, z, 0);
        MAPS.times(n, z, 0, y, yAt, y, yAt);
      }
      case EXP -> applyChunk(n, scale, shift, x, xAt, y, yAt);
      case SQUARE -> MAPS.affine(n, 2 * scale, 2 * shift, x, xAt, y, yAt);
      default -> {
        for (int i = 0; i < n; i++) {
          y[yAt + i] = (float) derivative(scale * x[xAt + i] + shift);
        }
      }
    }
  }

  /** The scalar path, for activations that are applied only to small tensors. */
  private double value(double at) {
    return switch (activation) {
      case TANH -> StrictMath.tanh(at);
      case LOG -> Math.log(at);
      case SQRT -> Math.sqrt(at);
      case ABS -> Math.abs(at);
      case SIN -> StrictMath.sin(at);
      case COS -> StrictMath.cos(at);
      default -> throw new IllegalStateException("Cannot apply one by one: " + activation);
    };
  }

  private double derivative(double at) {
    return switch (activation) {
      case TANH -> 1 - value(at) * value(at);
      case LOG -> 1 / at;
      case SQRT -> at == 0 ? 0 : 0.5 / Math.sqrt(at);
      case ABS -> Math.signum(at);
      case SIN -> StrictMath.cos(at);
      case COS -> -StrictMath.sin(at);
      default -> throw new IllegalStateException("Cannot differentiate one by one: " + activation);
    };
  }
}
